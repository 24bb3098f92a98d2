# SPDX-License-Identifier: GPL-2.0-only
# Makes a 6x8 BDF font from X11's 6x10, whose letters are five dots wide and seven high.
# Each glyph loses one of its eight rows above the baseline, and one of its two rows below.

# The row to drop from above the baseline: a blank top row, or else the upper of two equal rows,
# or else the blank row under an accent.
function spare_upper_row(    i) {
	if (row[1] == "00" || is_line_drawing)
		return 1
	for (i = 1; i < 8; i++)
		if (row[i] == row[i + 1])
			return i
	for (i = 2; i <= 8; i++)
		if (row[i] == "00")
			return i
	return 1
}

# A tail keeps its last row, which has the hook of g, j and y.
function spare_lower_row() {
	return row[10] == "00" || is_line_drawing ? 10 : 9
}

$1 == "ENCODING" { is_line_drawing = $2 >= 9472 && $2 < 9632 }	# U+2500 to U+259F
$1 == "FONT_DESCENT" { $2 = 1 }
$1 == "FONT_ASCENT" { $2 = 7 }
$1 == "BBX" || $1 == "FONTBOUNDINGBOX" { $3 = 8; $5 = -1 }

$1 == "ENDCHAR" {
	upper = spare_upper_row()
	lower = spare_lower_row()
	for (i = 1; i <= 10; i++)
		if (i != upper && i != lower)
			print row[i]
	in_bitmap = 0
}

# Adding a string keeps awk from comparing rows such as "00" and "0E" as numbers.
in_bitmap { row[++rows] = $1 ""; next }
$1 == "BITMAP" { in_bitmap = 1; rows = 0 }
{ print }
