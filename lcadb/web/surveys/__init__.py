"""The pages of a yearly survey. Each is one tab of the frame in `frame.py`."""
