# SPDX-License-Identifier: GPL-2.0-only
# For a boot partition on FAT.

STOCK_MODULES += loop vfat nls_cp437 nls_ascii
