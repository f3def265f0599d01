#include "sim/outputs/svg.h"

#include <math.h>
#include <string.h>

#include "sim/glass/reading.h"
#include "sim/support/escape.h"

enum {
    MARGIN = 22,
    CHARACTER_WIDTH = 44,
    CHARACTER_HEIGHT = 80,
    CHARACTER_PITCH = 68,
    ROW_PITCH = 104,
    ICON_PITCH = 26,
    LETTER_WIDTH = 10,
    NARROWEST = 300,
    GRID_PITCH = 16,
    GRID_LABEL = 44
};

/* An undriven pixel is just visible, as on real glass. */
static const double resting_opacity = 0.06;

typedef struct {
    double x, y;
} Point;

/* The ends of each Piece, in halves of a character. */
static const struct {
    Point from, to;
} piece_lines[PIECE_COUNT] = {
    {{0, 0}, {1, 0}}, {{1, 0}, {2, 0}}, {{2, 0}, {2, 1}}, {{2, 1}, {2, 2}},
    {{0, 2}, {1, 2}}, {{1, 2}, {2, 2}}, {{0, 1}, {0, 2}}, {{0, 0}, {0, 1}},
    {{0, 1}, {1, 1}}, {{1, 1}, {2, 1}}, {{0, 0}, {1, 1}}, {{1, 0}, {1, 1}},
    {{2, 0}, {1, 1}}, {{1, 1}, {0, 2}}, {{1, 1}, {1, 2}}, {{1, 1}, {2, 2}},
};

/* Drawing with no file only measures. */
typedef struct {
    FILE *out;
    const Picture *picture;
    Point size;
} Canvas;

static void reach(Canvas *canvas, double x, double y) {
    canvas->size.x = x + MARGIN > canvas->size.x ? x + MARGIN : canvas->size.x;
    canvas->size.y = y + MARGIN > canvas->size.y ? y + MARGIN : canvas->size.y;
}

static void open_shape(const Canvas *canvas, const char *tag, Pixel pixel) {
    double opacity =
        resting_opacity + (1 - resting_opacity) * picture_darkness(canvas->picture, pixel) / 100;
    fprintf(canvas->out, "<%s data-com=\"%u\" data-seg=\"%u\" opacity=\"%.2f\"", tag, pixel.com,
            pixel.seg, opacity);
}

static Point slanted(Point origin, double x, double y) {
    return (Point){origin.x + x + (CHARACTER_HEIGHT - y) * 0.09, origin.y + y};
}

static void draw_stroke(const Canvas *canvas, Point origin, const Stroke *stroke,
                        double half_width) {
    size_t first = 0;
    while (!(stroke->pieces >> first & 1)) {
        first++;
    }
    size_t last = first + (stroke->pieces >> first > 1);
    Point from = {piece_lines[first].from.x * CHARACTER_WIDTH / 2,
                  piece_lines[first].from.y * CHARACTER_HEIGHT / 2};
    Point along = {piece_lines[last].to.x * CHARACTER_WIDTH / 2 - from.x,
                   piece_lines[last].to.y * CHARACTER_HEIGHT / 2 - from.y};
    double length = sqrt(along.x * along.x + along.y * along.y);
    double gap = along.x != 0 && along.y != 0 ? 8 : 1.2;
    const Point outline[] = {{gap, 0},
                             {gap + half_width, half_width},
                             {length - gap - half_width, half_width},
                             {length - gap, 0},
                             {length - gap - half_width, -half_width},
                             {gap + half_width, -half_width}};
    open_shape(canvas, "polygon", stroke->pixel);
    fputs(" points=\"", canvas->out);
    for (size_t i = 0; i < COUNT_OF(outline); i++) {
        Point point =
            slanted(origin, from.x + (outline[i].x * along.x - outline[i].y * along.y) / length,
                    from.y + (outline[i].x * along.y + outline[i].y * along.x) / length);
        fprintf(canvas->out, "%s%.1f,%.1f", i ? " " : "", point.x, point.y);
    }
    fputs("\"/>\n", canvas->out);
}

/* Points and colons sit in the gap before `origin`. */
static void draw_element(const Canvas *canvas, Point origin, const Element *element) {
    static const double dot_heights[][2] = {{CHARACTER_HEIGHT, CHARACTER_HEIGHT}, {24, 56}};
    for (size_t i = 0; element_is_character(element) && i < element->stroke_count; i++) {
        draw_stroke(canvas, origin, &element->strokes[i],
                    element->kind == ELEMENT_CHAR7 ? 4.5 : 2.8);
    }
    for (size_t i = 0; !element_is_character(element) && i <= (element->kind == ELEMENT_COLON);
         i++) {
        Point centre = slanted(origin, (CHARACTER_WIDTH - CHARACTER_PITCH) / 2.0,
                               dot_heights[element->kind == ELEMENT_COLON][i]);
        open_shape(canvas, "circle", element->strokes[0].pixel);
        fprintf(canvas->out, " cx=\"%.1f\" cy=\"%.1f\" r=\"4.5\"/>\n", centre.x, centre.y);
    }
}

static void draw_icons(Canvas *canvas, const Glass *glass) {
    const double right = canvas->size.x > NARROWEST ? canvas->size.x : NARROWEST;
    Point at = {MARGIN, (canvas->size.y > 0 ? canvas->size.y : MARGIN) + ICON_PITCH / 2.0};
    for (const Element *icon = glass->elements; icon < glass->elements + glass->count; icon++) {
        if (icon->kind != ELEMENT_ICON) {
            continue;
        }
        double width = (double)strlen(icon->name) * LETTER_WIDTH;
        if (at.x > MARGIN && at.x + width > right - MARGIN) {
            at = (Point){MARGIN, at.y + ICON_PITCH};
        }
        if (canvas->out) {
            open_shape(canvas, "text", icon->strokes[0].pixel);
            fprintf(canvas->out, " x=\"%.0f\" y=\"%.0f\" font-size=\"16\" font-weight=\"bold\">",
                    at.x, at.y);
            put_xml_text(canvas->out, icon->name);
            fputs("</text>\n", canvas->out);
        }
        reach(canvas, at.x + width, at.y - 6);
        at.x += width + 2 * LETTER_WIDTH;
    }
}

static void draw_glass(Canvas *canvas, const Glass *glass) {
    Point origin = {MARGIN + 4, MARGIN};
    for (const Element *element = glass->elements; element < glass->elements + glass->count;
         element++) {
        if (element->kind == ELEMENT_ROW) {
            origin = (Point){MARGIN + 4, origin.y + ROW_PITCH};
        } else if (element->kind != ELEMENT_ICON) {
            if (canvas->out) {
                draw_element(canvas, origin, element);
            }
            origin.x += element_is_character(element) ? CHARACTER_PITCH : 0;
            reach(canvas, origin.x - MARGIN / 2.0, origin.y + CHARACTER_HEIGHT);
        }
    }
    draw_icons(canvas, glass);
}

static void draw_grid(Canvas *canvas, const Geometry *geometry) {
    const unsigned left = MARGIN + GRID_LABEL;
    const unsigned top = MARGIN + GRID_PITCH;
    reach(canvas, left + geometry->segments * GRID_PITCH, top + geometry->commons * GRID_PITCH);
    for (unsigned seg = 0; canvas->out && seg < geometry->segments; seg += 4) {
        fprintf(canvas->out, "<text x=\"%u\" y=\"%u\" font-size=\"11\">SEG%u</text>\n",
                left + seg * GRID_PITCH, top - 6, seg);
    }
    for (unsigned com = 0; canvas->out && com < geometry->commons; com++) {
        unsigned y = top + com * GRID_PITCH;
        fprintf(canvas->out, "<text x=\"%d\" y=\"%u\" font-size=\"11\">COM%u</text>\n", MARGIN,
                y + 11, com);
        for (unsigned seg = 0; seg < geometry->segments; seg++) {
            open_shape(canvas, "rect", (Pixel){(uint8_t)com, (uint8_t)seg});
            fprintf(canvas->out, " x=\"%u\" y=\"%u\" width=\"14\" height=\"14\"/>\n",
                    left + seg * GRID_PITCH, y);
        }
    }
}

static void draw(Canvas *canvas, const ChipSpec *spec, const Glass *glass) {
    if (glass) {
        draw_glass(canvas, glass);
    } else {
        draw_grid(canvas, &spec->geometry);
    }
}

void svg_write(FILE *out, const ChipSpec *spec, const Glass *glass, const Picture *picture) {
    Canvas measured = {NULL, picture, {0, 0}};
    draw(&measured, spec, glass);
    Point size = measured.size;
    fprintf(out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"%.0f\" height=\"%.0f\" "
            "viewBox=\"0 0 %.0f %.0f\">\n<title>",
            size.x, size.y, size.x, size.y);
    Reading reading = {"COM by SEG"};
    if (glass) {
        glass_read(glass, picture, &reading);
    }
    put_xml_text(out, reading.text);
    fprintf(out,
            "</title>\n<rect width=\"%.0f\" height=\"%.0f\" rx=\"10\" fill=\"#c3cfb4\"/>\n"
            "<g fill=\"#161c14\" font-family=\"monospace\">\n",
            size.x, size.y);
    draw(&(Canvas){out, picture, {0, 0}}, spec, glass);
    fputs("</g>\n</svg>\n", out);
}
