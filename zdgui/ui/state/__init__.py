"""What the window holds apart from widgets: the document, its recovery and the worker."""
