# SPDX-License-Identifier: GPL-2.0-only
"""ssd1306-setup, for Python 3.9 or later with its standard library alone.

    job        sets up
    undo       takes that back
    options    the flags, and the tables of a panel's settings and the module's parameters
    search     which panels there are
    i2c        buses and their chips, in sysfs
    spi        the panels on SPI
    proxy      the bus for programs that were made for the bare chip
    module     the module and its parameters
    binding    lights a panel now
    questions  asks what cannot be found out
    rules      brings a panel back at boot, on any board
    pi         the same through the overlay, and I2C itself, on a Raspberry Pi
    overlay    that overlay's lines
    configtxt  reads and edits that board's config.txt
    record     changes files so that they can be restored
    access     lets the user in
"""
