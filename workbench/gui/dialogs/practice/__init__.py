"""The windows for practising: the quiz, checking one's working, and new exercises."""
