#include "base/escape.h"
#include "base/memory.h"
#include <criterion/criterion.h>
#include <stdlib.h>

static void expect_text(char *got, const char *due) {
    cr_assert_str_eq(got, due);
    free(got);
}

static void expect(void (*put)(FILE *, const char *), const char *text, const char *due) {
    chop_string string;
    put(chop_string_open(&string), text);
    expect_text(chop_string_close(&string), due);
}

Test(escape, a_cell_is_never_a_formula) {
    expect(chop_put_csv, "p", "p");
    expect(chop_put_csv, " =1", "' =1");
    expect(chop_put_csv, "a;=1", "\"a;=1\"");
    expect(chop_put_csv, "@a\"b", "\"'@a\"\"b\"");
}

Test(escape, json_html_and_shell) {
    expect(chop_put_json, "a\"\\\n\u00e9", "\"a\\\"\\\\\\u000a\u00e9\"");
    expect(chop_put_html, "<a&'\">", "&#60;a&#38;&#39;&#34;&#62;");
    expect(chop_put_shell, "a/b.csv", "a/b.csv");
    expect(chop_put_shell, "it's $x", "'it'\\''s $x'");
}

Test(escape, bytes_that_are_not_utf8_are_replaced) {
    expect(chop_put_json, "\xe9t\xc0\xaf\xe2\x82", "\"\ufffdt\ufffd\ufffd\ufffd\ufffd\"");
    expect(chop_put_terminal, "\xed\xa0\x80", "\ufffd\ufffd\ufffd");
}

Test(escape, widths_stems_and_short_forms) {
    cr_assert_eq(chop_terminal_width("\u6e29e\u0301\t"), 2 + 1 + 4);
    expect_text(chop_file_stem("../-a b/..c[1]"), "a_b_c_1");
    expect_text(chop_file_stem("\u6e29"), "_");
    expect_text(chop_shorten("\u00e9bcdefgh\u00e9", 6), "\u00e9b\u2026gh\u00e9");
}
