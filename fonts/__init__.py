# SPDX-License-Identifier: GPL-2.0-only
"""The fonts and the splash as text art, and the generator of their C headers."""
