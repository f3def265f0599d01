#include "sim/glass/reading.h"

#include <string.h>

typedef struct {
    char character;
    const char *strokes; /* a to m; A and D are a1 and d1; 1 and 2 are g1 and g2 */
} Glyph;

/* clang-format off */
static const Glyph seven_segment_glyphs[] = {
    {' ', ""}, {'0', "abcdef"}, {'1', "bc"}, {'2', "abdeg"}, {'3', "abcdg"}, {'4', "bcfg"},
    {'5', "acdfg"}, {'6', "acdefg"}, {'7', "abc"}, {'7', "abcf"}, {'8', "abcdefg"},
    {'9', "abcdfg"}, {'9', "abcfg"}, {'A', "abcefg"}, {'b', "cdefg"}, {'C', "adef"}, {'c', "deg"},
    {'d', "bcdeg"}, {'E', "adefg"}, {'F', "aefg"}, {'G', "acdef"}, {'H', "bcefg"}, {'h', "cefg"},
    {'I', "ef"}, {'i', "c"}, {'i', "e"}, {'J', "bcde"}, {'J', "bcd"}, {'L', "def"}, {'N', "abcef"},
    {'n', "ceg"}, {'o', "cdeg"}, {'P', "abefg"}, {'r', "eg"}, {'t', "defg"}, {'U', "bcdef"},
    {'u', "cde"}, {'y', "bcdfg"}, {'-', "g"}, {'_', "d"}, {'=', "dg"}, {'*', "abfg"}, {0, NULL},
};

static const Glyph starburst_glyphs[] = {
    {'0', "abcdefjk"}, {'1', "bcj"}, {'3', "abcd2"}, {'5', "adf1m"}, {'7', "ajl"}, {'7', "ajk"},
    {'B', "abcd2il"}, {'D', "abcdil"}, {'E', "adef1"}, {'F', "aef1"}, {'G', "acdef2"},
    {'I', "adil"}, {'K', "ef1jm"}, {'M', "bcefhj"}, {'N', "bcefhm"}, {'Q', "abcdefm"},
    {'R', "abefgm"}, {'S', "acdh2"}, {'T', "ail"}, {'V', "efjk"}, {'W', "bcefkm"}, {'X', "hjkm"},
    {'Y', "hjl"}, {'Y', "bfgl"}, {'Z', "adjk"}, {'J', "ailDe"}, {'+', "gil"}, {'*', "ghijklm"},
    {'/', "jk"}, {'\\', "hm"}, {'<', "jm"}, {'>', "hk"}, {'|', "il"}, {'$', "acdfgil"},
    {'%', "cfjk"}, {'[', "ADef"}, {0, NULL},
};
/* clang-format on */

static unsigned pieces_of(const char *strokes) {
    static const char letters[] = "abcdefghijklm12AD";
    static const uint16_t pieces[] = {PIECE_A, PIECE_B,  PIECE_C,  PIECE_D,  PIECE_E, PIECE_F,
                                      PIECE_G, PIECE_H,  PIECE_I,  PIECE_J,  PIECE_K, PIECE_L,
                                      PIECE_M, PIECE_G1, PIECE_G2, PIECE_A1, PIECE_D1};
    unsigned all = 0;
    for (; *strokes; strokes++) {
        all |= pieces[strchr(letters, *strokes) - letters];
    }
    return all;
}

static char look_up(const Glyph *glyph, unsigned pieces) {
    while (glyph->strokes && pieces_of(glyph->strokes) != pieces) {
        glyph++;
    }
    return glyph->character;
}

static char read_character(const Element *element, const Picture *picture) {
    unsigned pieces = 0;
    for (size_t i = 0; i < element->stroke_count; i++) {
        pieces |=
            picture_is_lit(picture, element->strokes[i].pixel) ? element->strokes[i].pieces : 0U;
    }
    char character = look_up(starburst_glyphs, pieces);
    if (!character) {
        character = look_up(seven_segment_glyphs, pieces);
    }
    if (!character) {
        return '?';
    }
    return character;
}

static void trim_end(Text *text, const char *blanks) {
    while (text->length > 0 && strchr(blanks, text->data[text->length - 1])) {
        text->data[--text->length] = '\0';
    }
}

void glass_read(const Glass *glass, const Picture *picture, Reading *reading) {
    Text text = text_in(reading->text, sizeof reading->text);
    for (const Element *element = glass->elements; element < glass->elements + glass->count;
         element++) {
        bool row_begun = text.length > 0 && text.data[text.length - 1] != '\n';
        if (element_is_character(element)) {
            char character = read_character(element, picture);
            if (character != ' ' || row_begun) {
                text_add(&text, "%c", character);
            }
        } else if (element->kind == ELEMENT_ROW) {
            trim_end(&text, " ");
            text_separate(&text, "\n");
        } else if (element->kind != ELEMENT_ICON &&
                   picture_is_lit(picture, element->strokes[0].pixel)) {
            text_add(&text, "%c", element->kind == ELEMENT_POINT ? '.' : ':');
        }
    }
    trim_end(&text, " \n");
}

void glass_read_icons(const Glass *glass, const Picture *picture, Reading *reading) {
    Text text = text_in(reading->text, sizeof reading->text);
    for (const Element *icon = glass->elements; icon < glass->elements + glass->count; icon++) {
        if (icon->kind == ELEMENT_ICON && picture_is_lit(picture, icon->strokes[0].pixel)) {
            text_separate(&text, " ");
            text_add(&text, "%s", icon->name);
        }
    }
}

bool reading_matches(const Reading *reading, const char *wanted) {
    static const char twins[] = "O0S5Z2g9";
    const char *seen = reading->text;
    for (wanted += strspn(wanted, " \n"); *seen; seen++, wanted++) {
        const char *twin = *wanted > '9' ? strchr(twins, *wanted) : NULL;
        if (*seen != *wanted && !(twin && twin[1] == *seen)) {
            return false;
        }
    }
    return wanted[strspn(wanted, " \n")] == '\0';
}
