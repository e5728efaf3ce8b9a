/* The coefficients of two embedded Runge-Kutta pairs. In both, the last stage is taken at the step's result,
 * so it is also the first stage of the next step. */
#ifndef CHOP_COSIM_SOLVER_PAIRS_H
#define CHOP_COSIM_SOLVER_PAIRS_H

enum { CHOP_MOST_STAGES = 7 };

typedef struct chop_pair {
    int stages, order;
    double nodes[CHOP_MOST_STAGES];                     /* each stage's time, as a share of the step */
    double weights[CHOP_MOST_STAGES][CHOP_MOST_STAGES]; /* of the earlier stages in each stage's states */
    double error[CHOP_MOST_STAGES];                     /* the result's weights less the embedded method's */
    /* Dense output is Hermite's cubic, plus θ² (1 - θ)² h times the stages at these weights. */
    double quartic[CHOP_MOST_STAGES];
} chop_pair;

static const chop_pair chop_bogacki_shampine = {
    .stages = 4,
    .order = 3,
    .nodes = {0, 1. / 2, 3. / 4, 1},
    .weights = {{0}, {1. / 2}, {0, 3. / 4}, {2. / 9, 1. / 3, 4. / 9}},
    .error = {-5. / 72, 1. / 12, 1. / 9, -1. / 8},
};

static const chop_pair chop_dormand_prince = {
    .stages = 7,
    .order = 5,
    .nodes = {0, 1. / 5, 3. / 10, 4. / 5, 8. / 9, 1, 1},
    .weights = {{0},
                {1. / 5},
                {3. / 40, 9. / 40},
                {44. / 45, -56. / 15, 32. / 9},
                {19372. / 6561, -25360. / 2187, 64448. / 6561, -212. / 729},
                {9017. / 3168, -355. / 33, 46732. / 5247, 49. / 176, -5103. / 18656},
                {35. / 384, 0, 500. / 1113, 125. / 192, -2187. / 6784, 11. / 84}},
    .error = {71. / 57600, 0, -71. / 16695, 71. / 1920, -17253. / 339200, 22. / 525, -1. / 40},
    .quartic = {-12715105075. / 11282082432, 0, 87487479700. / 32700410799, -10690763975. / 1880347072,
                701980252875. / 199316789632, -1453857185. / 822651844, 69997945. / 29380423},
};

#endif
