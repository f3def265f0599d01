/* Users' text, written so that it stays text. Bytes that are not UTF-8 become U+FFFD. */
#ifndef SIM_SUPPORT_ESCAPE_H
#define SIM_SUPPORT_ESCAPE_H

#include <stdio.h>

/* With its quotes. It is also safe inside an HTML script element. */
void put_json_string(FILE *out, const char *text);

/* For XML, SVG and HTML, in content or in a quoted attribute. */
void put_xml_text(FILE *out, const char *text);

/* Control characters other than a line feed become '?', so that a file cannot steer a terminal. */
void put_terminal_text(FILE *out, const char *text);

#endif
