# SPDX-License-Identifier: GPL-2.0-only
"""The benchmark behind docs/performance.md: make bench."""
