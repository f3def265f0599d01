/* One self-contained page about a run. page.html, style.css and script.js are its sources. */
#ifndef SIM_OUTPUTS_HTML_HTML_H
#define SIM_OUTPUTS_HTML_HTML_H

#include "sim/outputs/outcome.h"

typedef struct HtmlReport HtmlReport;

/* Follows the engine from now on. NULL when out of memory. */
HtmlReport *html_report_attach(Engine *engine);
void html_report_write(const HtmlReport *report, FILE *out, const Outcome *outcome,
                       const char *input);
void html_report_destroy(HtmlReport *report);

#endif
