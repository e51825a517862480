"""The sheet that pictures paint on, its theme, and the view that puts a picture on screen."""
