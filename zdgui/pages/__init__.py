"""What each screen shows, as plain values: figures, sentences and offers. No Qt."""
