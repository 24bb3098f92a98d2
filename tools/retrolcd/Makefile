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

# WITHOUT names the plugins to leave out, with their libraries.
DEPENDENCIES := WITHOUT='$(WITHOUT)' ../../packaging/dependencies
LIBRARIES := $(shell $(DEPENDENCIES) pkg-config)
ifeq ($(LIBRARIES),)
$(error nothing was built)
endif
SIZES := 4x6 5x8 6x8
# A console with over 256 glyphs loses half its colours, so each alphabet has a font of its own.
# These are bdf2psf's sets of characters, by the ending of the font's name.
LETTERS := Lat15
LETTERS-central := Lat2
LETTERS-cyrillic := CyrSlav
LETTERS-greek := Greek
FONT_NAMES := $(foreach size,$(SIZES),$(size) $(addprefix $(size)-,central cyrillic greek))
FONTS := $(FONT_NAMES:%=$(O)/retrolcd-%.psf)
BDFS := $(SIZES:%=$(O)/%.bdf) $(SIZES:%=$(O)/%-mended.bdf)
# The command applies an overlay's parameters with the code of ../overlay-params.
SHARED := ../lib/util.c $(filter-out %/main.c,$(wildcard ../overlay-params/*.c))
OBJECTS := $(patsubst %.c,$(O)/%.o,$(filter-out plugins/%,$(wildcard *.c */*.c)) $(SHARED:../%=%))
ALL_PLUGINS := $(patsubst %.c,$(O)/%.so,$(wildcard plugins/*.c))
PLUGINS := $(patsubst %,$(O)/plugins/%.so,$(shell $(DEPENDENCIES) plugins))
OWN_CFLAGS = -std=gnu11 -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers \
	     -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -I$(O) $(shell $(PKG_CONFIG) --cflags $(LIBRARIES))
# The command and each plugin are linked only to the libraries that they call.
LIBS = -Wl,--as-needed $(shell $(PKG_CONFIG) --libs $(LIBRARIES)) $(shell $(DEPENDENCIES) link) \
       -lm -ldl
EQUIVALENTS := $(BDF2PSF_DATA)/standard.equivalents+fonts/extra.equivalents
SYMBOLS := $(BDF2PSF_DATA)/ascii.set+$(BDF2PSF_DATA)/linux.set

SCRIPTS := $(wildcard ../../examples/*.sh)
PLUGINDIR := $(DESTDIR)$(BINDIR)/../lib/retrolcd
MAN := $(DESTDIR)$(DATADIR)/man/man1
CONSOLEFONTS := $(DESTDIR)$(DATADIR)/consolefonts
EXAMPLES := $(DESTDIR)$(DATADIR)/doc/retrolcd/examples

.PHONY: all install uninstall clean prerequisites
.DELETE_ON_ERROR:

all: $(O)/retrolcd $(PLUGINS) $(FONTS)

# Only the overlays need the device-tree compiler.
prerequisites: MISSING = $(filter-out device-tree-compiler, \
	$(shell CC='$(CC) $(CPPFLAGS)' PKG_CONFIG='$(PKG_CONFIG)' X11_FONTS='$(X11_FONTS)' \
		$(DEPENDENCIES) missing))
prerequisites:
	@for tool in $(filter-out cc gcc pkg-config,$(firstword $(CC)) $(firstword $(PKG_CONFIG))); do \
		command -v $$tool >/dev/null || \
		{ echo "There is no program $$tool. Check CC and PKG_CONFIG." >&2; exit 1; }; \
	done
	@missing='$(MISSING)'; [ -z "$$missing" ] || \
	{ echo "To build the retrolcd command: sudo apt install $$missing" >&2; \
	echo "WITHOUT= can leave a picture or font library out: see Documentation/kernels.rst." >&2; \
	exit 1; }
	@mkdir -p $(O)

# The plugins call the command's own functions, which -rdynamic exports.
$(O)/retrolcd: $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -rdynamic -o $@ $^ $(LDLIBS) $(LIBS)

$(O)/plugins/%.so: plugins/%.c $(wildcard */*.h) ../lib/util.h | prerequisites
	@mkdir -p $(@D)
	$(CC) $(OWN_CFLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -fPIC -shared -o $@ $< $(LIBS)

$(O)/%.o: %.c $(wildcard */*.h) ../lib/util.h | prerequisites
	@mkdir -p $(@D)
	$(CC) $(OWN_CFLAGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

$(SHARED:../%.c=$(O)/%.o): $(O)/%.o: ../%.c $(wildcard $(addsuffix *.h,$(dir $(SHARED)))) | prerequisites
	@mkdir -p $(@D)
	$(CC) $(OWN_CFLAGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

$(O)/data/version.o: ../../debian/changelog
$(O)/data/version.o: OWN_CFLAGS += \
	-DVERSION='"$(shell sed -n '1s/.*(\(.*\)).*/\1/p' ../../debian/changelog)"'

$(O)/commands/keys.o: $(O)/key-names.inc

# The kernel's header defines each key's main name as a number, and its aliases as names.
$(O)/key-names.inc: | prerequisites
	$(CC) $(CPPFLAGS) -E -dM -include linux/input-event-codes.h -x c /dev/null | \
		sed -n '/ KEY_MAX /d; s/^#define \(KEY_[^ ]*\) [0-9].*/[\1] = "\1",/p' | sort >$@
	test -s $@

# The command carries its fonts, so it also works before it is installed.
$(O)/draw/font.o: $(O)/fonts.inc $(O)/whole-fonts.inc

$(O)/whole-fonts.inc: $(BDFS) fonts/to-c.awk
	for size in $(SIZES); do \
		awk -f fonts/to-c.awk $(O)/$$size-mended.bdf $(O)/$$size.bdf || exit; \
	done >$@

$(O)/fonts.inc: $(FONTS)
	for name in $(FONT_NAMES); do \
		file=$(O)/retrolcd-$$name.psf; \
		echo "{ \"$$name\", $$(wc -c <$$file), (const uint8_t[]){"; \
		od -An -v -tu1 $$file | sed 's/[0-9][0-9]*/&,/g'; \
		echo "} },"; \
	done >$@

$(O)/6x8.bdf: $(O)/6x10.bdf fonts/shorten.awk
	awk -f fonts/shorten.awk $< >$@

$(addprefix $(O)/,4x6.bdf 5x8.bdf 6x10.bdf): $(O)/%.bdf: | prerequisites
	pcf2bdf -o $@ $(X11_FONTS)/$*.pcf.gz

$(SIZES:%=$(O)/%-mended.bdf): $(O)/%-mended.bdf: fonts/%.txt fonts/to-bdf.awk | prerequisites
	awk -v size=$* -f fonts/to-bdf.awk $< >$@

# Of two glyphs for one character, bdf2psf takes the first.
# The colon lets a few rare letters be absent.
$(FONTS): size = $(firstword $(subst -, ,$*))
$(FONTS): $(O)/retrolcd-%.psf: $(BDFS) fonts/extra.equivalents
	bdf2psf --fb $(O)/$(size)-mended.bdf+$(O)/$(size).bdf $(EQUIVALENTS) \
		$(SYMBOLS)+:$(BDF2PSF_DATA)/fontsets/$(LETTERS$(*:$(size)%=%)).256 256 $@

# $(call install_template,FILE,FOLDER): installs FILE.in with the command's folder filled in.
install_template = install -d "$(2)" && sed 's|@BINDIR@|$(BINDIR)|' $(1).in >"$(2)/$(1)" && \
	chmod 644 "$(2)/$(1)"

install: all
	install -D -m 755 $(O)/retrolcd "$(DESTDIR)$(BINDIR)/retrolcd"
	$(if $(PLUGINS),install -D -m 644 -t "$(PLUGINDIR)" $(PLUGINS))
	install -D -m 644 -t "$(MAN)" retrolcd.1
	install -D -m 644 -t "$(CONSOLEFONTS)" $(FONTS)
	install -D -m 644 -t "$(EXAMPLES)" ../../examples/retrolcd-screen.service
	install -m 755 -t "$(EXAMPLES)" $(SCRIPTS)
	$(call install_template,72-retrolcd.rules,$(DESTDIR)$(UDEVDIR))
	$(call install_template,retrolcd-console.service,$(DESTDIR)$(UNITDIR))

uninstall:
	rm -f "$(DESTDIR)$(BINDIR)/retrolcd" "$(MAN)/retrolcd.1" \
		$(ALL_PLUGINS:$(O)/plugins/%="$(PLUGINDIR)/%") \
		$(FONT_NAMES:%="$(CONSOLEFONTS)/retrolcd-%.psf") \
		"$(DESTDIR)$(UDEVDIR)/72-retrolcd.rules" \
		"$(DESTDIR)$(UNITDIR)/retrolcd-console.service" \
		"$(EXAMPLES)/retrolcd-screen.service" \
		$(SCRIPTS:../../examples/%="$(EXAMPLES)/%")
	for dir in "$(PLUGINDIR)" "$(EXAMPLES)" "$(EXAMPLES:%/examples=%)"; do \
		! test -d "$$dir" || rmdir --ignore-fail-on-non-empty "$$dir"; \
	done

clean:
	rm -f $(O)/retrolcd $(OBJECTS) $(ALL_PLUGINS) $(FONTS) $(O)/*.inc $(O)/*.bdf
