/* Predictor matrices for the core. Those of the default settings are built in, as lib/design derived them.
 * Any other is fitted here, so that an embedded core needs neither GSL nor FLINT. */
#include "method.h"
#include <math.h>
#include <string.h>

typedef struct builtin_table {
    chop_shape shape;
    double omega;
    const double *values;
} builtin_table;

#define CHOP_TABLE(degree, frame, omega, ...) {{degree, frame}, omega, (const double[]){__VA_ARGS__}},
static const builtin_table builtin[] = {
#include "builtin.inc"
};

static const double *find_builtin(chop_shape shape, double omega) {
    for (size_t i = 0; i < sizeof builtin / sizeof *builtin; i++)
        if (builtin[i].shape.degree == shape.degree && builtin[i].shape.frame == shape.frame &&
            builtin[i].omega == omega)
            return builtin[i].values;
    return NULL;
}

/* Polynomials orthonormal under the weights. Row k of the table holds the k-th one's values at the samples,
 * times the root of their weights, and terms[k] its coefficients. */
typedef struct basis {
    double *table;
    int frame, stride;
    double terms[CHOP_MAX_DEGREE + 1][CHOP_MAX_DEGREE + 1];
} basis;

static double *entry(const basis *b, int row, int age) {
    return &b->table[(size_t)(row * b->frame + age) * b->stride];
}

static double dot(const basis *b, int j, int k) {
    double sum = 0;
    for (int age = 0; age < b->frame; age++)
        sum += *entry(b, j, age) * *entry(b, k, age);
    return sum;
}

/* Gram-Schmidt on row k. The second pass removes what rounding left of the first. */
static void orthonormalise(basis *b, int k) {
    for (int pass = 0; pass < 2; pass++)
        for (int j = 0; j < k; j++) {
            double share = dot(b, j, k);
            for (int age = 0; age < b->frame; age++)
                *entry(b, k, age) -= share * *entry(b, j, age);
            for (int power = 0; power <= j; power++)
                b->terms[k][power] -= share * b->terms[j][power];
        }
    double norm = sqrt(dot(b, k, k));
    for (int age = 0; age < b->frame; age++)
        *entry(b, k, age) /= norm;
    for (int power = 0; power <= k; power++)
        b->terms[k][power] /= norm;
}

static double root_weight(int age, int frame, double omega) {
    return pow((double)(frame - age) / frame, omega / 2);
}

/* Arnoldi's method, which avoids the normal equations and so keeps nearly all digits. */
static void least_squares(basis *b, int degree, double omega) {
    b->terms[0][0] = 1;
    for (int age = 0; age < b->frame; age++)
        *entry(b, 0, age) = root_weight(age, b->frame, omega);
    orthonormalise(b, 0);
    for (int k = 1; k <= degree; k++) {
        for (int age = 0; age < b->frame; age++)
            *entry(b, k, age) = -age * *entry(b, k - 1, age);
        memcpy(&b->terms[k][1], b->terms[k - 1], k * sizeof(double));
        orthonormalise(b, k);
    }
    for (int age = 0; age < b->frame; age++) {
        double weight = root_weight(age, b->frame, omega);
        for (int power = 0; power <= degree; power++) {
            double sum = 0;
            for (int k = power; k <= degree; k++)
                sum += b->terms[k][power] * *entry(b, k, age);
            *entry(b, power, age) = sum * weight;
        }
    }
}

void chop_fit(chop_shape shape, double omega, double *table, int stride) {
    if (shape.frame == shape.degree + 1)
        omega = 0; /* the polynomial passes through every sample, whatever the weights */
    const double *values = find_builtin(shape, omega);
    if (values) {
        for (int i = 0; i < (shape.degree + 1) * shape.frame; i++)
            table[(size_t)i * stride] = values[i];
        return;
    }
    basis b = {.table = table, .frame = shape.frame, .stride = stride};
    least_squares(&b, shape.degree, omega);
}
