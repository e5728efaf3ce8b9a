/* Integrates a polynomial that is held between two bounds, by cutting it where it meets them. */
#include "method.h"
#include <math.h>

enum {
    TERMS = CHOP_MAX_DEGREE + 1,
    HALVINGS = 30 /* the integral's error goes as the square of a cut's */
};

static double value_at(const double *terms, int count, double tau) {
    double value = 0;
    for (int i = count - 1; i >= 0; i--)
        value = value * tau + terms[i];
    return value;
}

static double integral_to(const double *terms, int count, double tau) {
    double value = 0;
    for (int i = count - 1; i >= 0; i--)
        value = (value + terms[i] / (i + 1)) * tau;
    return value;
}

/* Where a polynomial that is monotonic on [a, b] crosses `level`; `none` if it does not. */
static double crossing(const double *terms, int count, double level, double a, double b, double none) {
    bool starts_below = value_at(terms, count, a) < level;
    if (starts_below == (value_at(terms, count, b) < level))
        return none;
    for (int i = 0; i < HALVINGS; i++) {
        double middle = (a + b) / 2;
        if ((value_at(terms, count, middle) < level) == starts_below)
            a = middle;
        else
            b = middle;
    }
    return (a + b) / 2;
}

/* Cuts [0, tau] into pieces on which the polynomial is monotonic, writes their ends and returns their number.
 * Each derivative is monotonic between the roots of the next, so this works down from the highest. */
static int monotonic_pieces(const double *terms, int count, double tau, double ends[TERMS]) {
    int pieces = 1;
    ends[0] = tau;
    for (int order = count - 2; order >= 1; order--) {
        double derivative[TERMS] = {0}, start = 0;
        for (int i = order; i < count; i++) {
            derivative[i - order] = terms[i];
            for (int factor = i; factor > i - order; factor--)
                derivative[i - order] *= factor;
        }
        int roots = 0;
        for (int piece = 0; piece < pieces; piece++) {
            double end = ends[piece], root = crossing(derivative, count - order, 0, start, end, -1);
            if (root >= 0)
                ends[roots++] = root;
            start = end;
        }
        ends[roots] = tau;
        pieces = roots + 1;
    }
    return pieces;
}

/* Over a stretch that lies on one side of each bound. */
static double stretch_integral(const double *terms, int count, double low, double high, double a, double b) {
    double middle = value_at(terms, count, (a + b) / 2);
    if (middle < low || middle > high)
        return (middle < low ? low : high) * (b - a);
    return integral_to(terms, count, b) - integral_to(terms, count, a);
}

/* Whether the polynomial surely keeps to one side of each bound on [0, tau]. Its values there lie between
 * its coefficients in Bernstein's basis. */
static bool crosses_no_bound(const double *terms, int count, double low, double high, double tau) {
    double bernstein[TERMS], scale = 1;
    for (int i = 0; i < count; i++) {
        bernstein[i] = terms[i] * scale;
        scale *= i + 1 < count ? tau * (i + 1) / (count - 1 - i) : 0;
    }
    for (int round = 1; round < count; round++)
        for (int i = count - 1; i >= round; i--)
            bernstein[i] += bernstein[i - 1];
    double least = INFINITY, greatest = -INFINITY;
    for (int i = 0; i < count; i++) {
        least = bernstein[i] < least ? bernstein[i] : least;
        greatest = bernstein[i] > greatest ? bernstein[i] : greatest;
    }
    return (least >= low && greatest <= high) || greatest <= low || least >= high;
}

double chop_clamped_integral(const double *terms, int count, double low, double high, double tau) {
    if (crosses_no_bound(terms, count, low, high, tau))
        return stretch_integral(terms, count, low, high, 0, tau);
    double ends[TERMS], sum = 0, start = 0;
    int pieces = monotonic_pieces(terms, count, tau, ends);
    for (int piece = 0; piece < pieces; piece++) {
        double end = ends[piece];
        double at_low = crossing(terms, count, low, start, end, start);
        double at_high = crossing(terms, count, high, start, end, start);
        double cuts[] = {start, at_low < at_high ? at_low : at_high, at_low < at_high ? at_high : at_low,
                         end};
        for (int i = 0; i < 3; i++)
            sum += stretch_integral(terms, count, low, high, cuts[i], cuts[i + 1]);
        start = end;
    }
    return sum;
}
