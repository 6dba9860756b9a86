"""The main window and its frame: menus, actions, file dialogs, help and messages."""
