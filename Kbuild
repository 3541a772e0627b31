# SPDX-License-Identifier: GPL-2.0-only
obj-m := ssd1306.o

ssd1306-y := ssd1306_chr.o
ssd1306-y += $(addprefix core/, canvas.o codes.o decoder.o escape.o font.o matrix.o oled.o \
		panel.o planner.o protocol.o screen.o spans.o splash.o term.o unicode.o)
ssd1306-y += $(addprefix driver/, bus.o display.o firmware.o frame.o ioctl.o node.o painter.o \
		power.o sysfs.o)
ssd1306-$(CONFIG_BACKLIGHT_CLASS_DEVICE) += driver/backlight.o
ssd1306-$(CONFIG_FB_DEFERRED_IO) += driver/fbdev.o driver/fbdraw.o
