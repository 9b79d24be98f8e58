"""Models of OLED modules and of Linux's devices, under which an unmodified program can run.

They are a second opinion: written from the datasheets, and sharing nothing with the daemon's own emulator.
"""
