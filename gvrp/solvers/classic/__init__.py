"""What the classic methods share. Their tours list every stop, stations included.

All their kernels live here, because compiled code is cached by the folder of its source.
"""
