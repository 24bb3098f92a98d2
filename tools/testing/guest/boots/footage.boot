# SPDX-License-Identifier: GPL-2.0-only
cases=bench_boot_footage
packages=ffmpeg python3-imageio forensics-samples-files
packages=-libllvm15 -libgl1-mesa-dri -libz3-4 -shared-mime-info -xkb-data
packages=-python3-numpy -python3-pil -libpython3.11-stdlib
