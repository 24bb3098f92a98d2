/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The letters that setup draws. Each looks the same in a mirror, so it can be read before the
 * direction of a chip's columns is known. Each fills one cell of a character module.
 */
#ifndef RETROLCD_LETTERS_H
#define RETROLCD_LETTERS_H

#define LETTERS		"AHIMOTUVWXY"
#define LETTER_WIDTH	5
#define LETTER_HEIGHT	7

static inline bool letter_has_dot(unsigned int index, unsigned int x, unsigned int y)
{
	static const char *const rows[LETTER_HEIGHT] = {
		"..#.. #...# .###. #...# .###. ##### #...# #...# #...# #...# #...#",
		".#.#. #...# ..#.. ##.## #...# ..#.. #...# #...# #...# #...# #...#",
		"#...# #...# ..#.. #.#.# #...# ..#.. #...# #...# #...# .#.#. .#.#.",
		"#...# ##### ..#.. #.#.# #...# ..#.. #...# .#.#. #.#.# ..#.. ..#..",
		"##### #...# ..#.. #...# #...# ..#.. #...# .#.#. #.#.# .#.#. ..#..",
		"#...# #...# ..#.. #...# #...# ..#.. #...# ..#.. #.#.# #...# ..#..",
		"#...# #...# .###. #...# .###. ..#.. .###. ..#.. .#.#. #...# ..#..",
	};

	return rows[y][index * (LETTER_WIDTH + 1) + x] == '#';
}

#endif
