// SPDX-License-Identifier: GPL-2.0-only
/* ssd1306ctl font: loads a console font into the driver and selects it. */
#include "../lib/psf.h"
#include "ctl.h"

static void font_run(const struct args *args)
{
	const char *path = args->operands[0], *error;
	struct blob file = file_read(path, PSF_MAX_FILE);
	static struct psf psf;
	struct panel panel;

	error = psf_parse(&psf, &file);
	free(file.data);
	if (error)
		errx(EXIT_FAILURE, "%s: %s", file_name(path), error);

	panel_open(&panel, args->device, O_RDWR);
	panel_ioctl(&panel, SSD1306_IOC_LOAD_FONT, &(struct ssd1306_font){
		.height = psf.height,
		.glyph_count = psf.glyph_count,
		.map_count = psf.map_count,
		.glyphs = (uintptr_t)psf.glyphs,
		.map = (uintptr_t)psf.map,
	});
	panel_write(&panel, "\033[12m");
}

const struct verb font_verb = {
	.name = "font",
	.operands = "FILE",
	.min_operands = 1,
	.max_operands = 1,
	.summary = "Load a console font and select it",
	.details = "FILE is an 8x8 or 8x16 font in PSF 1 or 2, gzipped or not, such as\n"
		   "/usr/share/consolefonts/Uni2-VGA8.psf.gz from console-setup-linux.\n"
		   "'reset' selects the built-in font again.",
	.run = font_run,
};
