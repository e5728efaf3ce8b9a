#include "base/output.h"
#include "fmi/description.h"
#include "fmi/ssp.h"
#include "report.h"
#include "wrapper/packing/embedded.h"
#include "wrapper/packing/wrap.h"
#include <stdlib.h>
#include <string.h>

static bool is_ssp(const chop_archive *archive, const char *path) {
    const char *suffix = strrchr(path, '.');
    return !chop_archive_find(archive, CHOP_DESCRIPTION_FILE) &&
           (chop_archive_find(archive, CHOP_SSP_MAIN_FILE) || (suffix && strcasecmp(suffix, ".ssp") == 0));
}

/* The report comes first, so that a failure to print it leaves no file. */
static bool deliver(const wrap_options *options, const chop_wrap_report *report, chop_bytes result,
                    chop_log *log) {
    chop_output *output = chop_output_open(options->output, log);
    if (!output)
        return false;
    fwrite(result.data, 1, result.size, chop_output_stream(output));
    if (chop_output_check(output, log)) {
        wrap_report_print(stdout, report, options);
        if (chop_stdout_finish(log))
            return chop_output_commit(output, log);
    }
    chop_output_discard(output);
    return false;
}

static bool wrap(wrap_options *options, chop_log *log) {
    chop_wrap_request *request = &options->request;
    chop_wrap_report report = {0};
    chop_bytes result = {0};
    chop_embedded_binaries(request);
    chop_output_protect(options->input);
    chop_archive *archive = chop_archive_open(options->input, log);
    bool ok = archive && (is_ssp(archive, options->input)
                              ? chop_wrap_ssp(archive, request, &report, &result, log)
                              : chop_wrap_fmu(archive, request, chop_report_add(&report), &result, log));
    ok = ok && wrap_report_check(&report, request, log) && deliver(options, &report, result, log);
    free(result.data);
    chop_report_clear(&report);
    chop_archive_close(archive);
    return ok;
}

int main(int argc, char **argv) {
    chop_output_setup();
    chop_log log = {0};
    wrap_options options;
    int status = 2;
    if (wrap_options_parse(&options, argc, argv, &log))
        status = (options.is_done ? chop_stdout_finish(&log) : wrap(&options, &log)) ? 0 : 1;
    chop_log_print(&log, "chopwrap", status == 2 ? NULL : options.input);
    chop_log_clear(&log);
    wrap_options_free(&options);
    return status;
}
