# SPDX-License-Identifier: GPL-2.0-only
# The retrolcd command, its fonts, its udev rules and its systemd unit.

O ?= ../../build/retrolcd
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
DATADIR ?= $(PREFIX)/share
UDEVDIR ?= $(PREFIX)/lib/udev/rules.d
UNITDIR ?= $(PREFIX)/lib/systemd/system

CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
X11_FONTS ?= /usr/share/fonts/X11/misc
BDF2PSF_DATA ?= /usr/share/bdf2psf

PACKAGES := pkgconf libpng-dev zlib1g-dev libdrm-dev bdf2psf pcf2bdf xfonts-base
SIZES := 4x6 5x8
FONTS := $(SIZES:%=$(O)/retrolcd-%.psf)
OBJECTS := $(patsubst %.c,$(O)/%.o,$(wildcard *.c))
# Of libdrm only the kernel's interface headers are used.
OWN_CFLAGS = -std=gnu11 -Wall -Wextra -Wno-unused-parameter -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -I$(O) \
	     $(shell $(PKG_CONFIG) --cflags libpng zlib libdrm)
LIBS = $(shell $(PKG_CONFIG) --libs libpng zlib)
GLYPHS := $(BDF2PSF_DATA)/ascii.set+$(BDF2PSF_DATA)/linux.set+$(BDF2PSF_DATA)/fontsets/Lat15.256

MAN := $(DESTDIR)$(DATADIR)/man/man1
CONSOLEFONTS := $(DESTDIR)$(DATADIR)/consolefonts
EXAMPLES := $(DESTDIR)$(DATADIR)/doc/retrolcd/examples

.PHONY: all install uninstall clean prerequisites
.DELETE_ON_ERROR:

all: $(O)/retrolcd $(FONTS)

prerequisites:
	@$(PKG_CONFIG) --exists libpng zlib libdrm && command -v bdf2psf >/dev/null && \
	command -v pcf2bdf >/dev/null && test -e $(X11_FONTS)/4x6.pcf.gz || \
	{ echo "To build the retrolcd command: sudo apt install $(PACKAGES)" >&2; exit 1; }
	@mkdir -p $(O)

$(O)/retrolcd: $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(O)/%.o: %.c $(wildcard *.h) | prerequisites
	$(CC) $(OWN_CFLAGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

# The command carries its fonts, so it also works before it is installed.
$(O)/font.o: $(FONTS:.psf=.inc)

$(O)/%.inc: $(O)/%.psf
	od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g' >$@

$(FONTS): $(O)/retrolcd-%.psf: | prerequisites
	pcf2bdf -o $(O)/$*.bdf $(X11_FONTS)/$*.pcf.gz
	bdf2psf --fb $(O)/$*.bdf $(BDF2PSF_DATA)/standard.equivalents $(GLYPHS) 256 $@

install: all
	install -D -m 755 $(O)/retrolcd "$(DESTDIR)$(BINDIR)/retrolcd"
	install -D -m 644 -t "$(MAN)" retrolcd.1
	install -D -m 644 -t "$(CONSOLEFONTS)" $(FONTS)
	install -D -m 644 -t "$(DESTDIR)$(UDEVDIR)" 72-retrolcd.rules
	install -D -m 644 -t "$(EXAMPLES)" 99-retrolcd-settings.rules
	install -d "$(DESTDIR)$(UNITDIR)"
	sed 's|@BINDIR@|$(BINDIR)|' retrolcd-console.service.in \
		>"$(DESTDIR)$(UNITDIR)/retrolcd-console.service"
	chmod 644 "$(DESTDIR)$(UNITDIR)/retrolcd-console.service"

uninstall:
	rm -f "$(DESTDIR)$(BINDIR)/retrolcd" "$(MAN)/retrolcd.1" \
		$(SIZES:%="$(CONSOLEFONTS)/retrolcd-%.psf") \
		"$(DESTDIR)$(UDEVDIR)/72-retrolcd.rules" \
		"$(DESTDIR)$(UNITDIR)/retrolcd-console.service" \
		"$(EXAMPLES)/99-retrolcd-settings.rules"
	for dir in "$(EXAMPLES)" "$(EXAMPLES:%/examples=%)"; do \
		! test -d "$$dir" || rmdir --ignore-fail-on-non-empty "$$dir"; \
	done

clean:
	rm -f $(O)/retrolcd $(OBJECTS) $(FONTS) $(FONTS:.psf=.inc) $(SIZES:%=$(O)/%.bdf)
