# SPDX-License-Identifier: GPL-2.0-only
# Builds the tools: make [O=DIR] [CROSS_COMPILE=PREFIX] [STATIC=1] [install DESTDIR= PREFIX=]

O ?= .
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
ifeq ($(origin CC),default)
CC = $(CROSS_COMPILE)gcc
endif

all: $(O)/ssd1306-menu

$(O)/ssd1306-menu: menu.c lib/device.c
	@mkdir -p $(O)
	$(CC) -Wall -Wextra -I.. $(CFLAGS) $(if $(filter 1,$(STATIC)),-static) -o $@ $^

install: all
	install -D -t $(DESTDIR)$(PREFIX)/bin $(O)/ssd1306-menu

clean:
	rm -f $(O)/ssd1306-menu

.PHONY: all install clean
