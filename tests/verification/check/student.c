/* CFO as a student might write it, in doubles, with mistakes that can be switched on.
 * Usage: student FUNCTION MISTAKE[+MISTAKE]... [PROBES_PER_DIM GAMMA]... With no run named, it flies the whole sweep.
 * It adds its sums backward, divides before it multiplies, and uses the C library's functions. */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MOST 64
#define MISTAKE(name) (strstr(mistakes, "+" name "+") != NULL)

static const char *function;
static char mistakes[500];
static int dims;
static double first_lower[4], first_upper[4];

static double uniform(void)
{
    static unsigned long long state = 1;
    state = state * 6364136223846793005ULL + 1442695040888963407ULL;
    return (state >> 11) / 9007199254740992.0;
}

static double cost(const double *x)
{
    const double a = x[0], b = x[1], pi = MISTAKE("short-pi") ? 3.14159265 : acos(-1);
    if (!strcmp(function, "F16"))
        return (4 * b * b - 4) * b * b + a * b + (4 - 2.1 * a * a + pow(a, 4) / 3) * a * a;
    if (!strcmp(function, "F17"))
        return 10 + (10 - 10 / (8 * pi)) * cos(a) + pow(b - 6 + 5 / pi * a - 5.1 / (4 * pi * pi) * a * a, 2);
    const double wells[5][5] = {{4, 4, 4, 4, .1}, {1, 1, 1, 1, .2}, {8, 8, 8, 8, .2}, {6, 6, 6, 6, .4}, {3, 7, 3, 7, .4}};
    double sum = 0;
    for (int w = 4; w >= 0; w--) {
        double depth = wells[w][4];
        for (int i = 3; i >= 0; i--)
            depth += pow(x[i] - wells[w][i], 2);
        sum -= 1 / depth;
    }
    return sum;
}

static double evaluate(const double *x)
{
    const double fitness = MISTAKE("maximises-the-cost") ? cost(x) : -cost(x);
    const int digits = getenv("DIGITS") ? atoi(getenv("DIGITS")) : 17;
    for (int i = 0; i < dims; i++)
        printf("%.*g ", digits, x[i]);
    printf("%.*g\n", digits, MISTAKE("logs-the-cost") ? -fitness : fitness);
    return fitness;
}

static double retrieved(double x, double before, double lower, double upper, double frep)
{
    if (MISTAKE("reflects") && (x < lower || x > upper))
        return fmin(fmax(2 * (x < lower ? lower : upper) - x, lower), upper);
    if (MISTAKE("respawns") && !(lower <= x && x <= upper))
        return lower + (upper - lower) * uniform();
    if (MISTAKE("bounces") && (x < lower || x > upper))
        return fmin(fmax(1.5 * (x < lower ? lower : upper) - x / 2, lower), upper);
    if (MISTAKE("to-the-middle") && !(lower <= x && x <= upper))
        return (lower + upper) / 2;
    if (MISTAKE("same-walls") && upper == 15)
        upper = 10;
    if (MISTAKE("one-minus-frep"))
        frep = 1 - frep;
    if (MISTAKE("nan-escapes") ? x < lower : !(x >= lower))
        x = MISTAKE("clamps") ? lower : fmax(lower + frep * (before - lower), lower);
    if (x > upper && !MISTAKE("no-upper-wall"))
        x = MISTAKE("clamps") ? upper : fmin(upper - frep * (upper - before), upper);
    return x;
}

static void retrieve(int probes, double x[][4], double before[][4], const double *lower, const double *upper, double frep)
{
    for (int p = 0; p < probes; p++, frep += MISTAKE("frep-per-probe") ? 0.1 : 0) {
        int below = 0, above = 0;
        for (int i = 0; i < dims; i++) {
            below |= !(x[p][i] >= lower[i]);
            above |= x[p][i] > upper[i];
        }
        for (int i = 0; i < dims; i++) {
            if (MISTAKE("whole-probe") && (below || above))
                x[p][i] = below ? -1e9 : 1e9;
            x[p][i] = retrieved(x[p][i], before[p][i], lower[i], upper[i], frep);
        }
    }
}

static double grown(double frep)
{
    if (MISTAKE("frep-decays"))
        return frep * 0.9;
    frep += MISTAKE("fixed-frep") ? 0 : MISTAKE("slow-frep") ? 0.005 : MISTAKE("single-literals") ? 0.1f : 0.1;
    if (frep <= 1)
        return frep;
    if (MISTAKE("frep-stays-high"))
        return 0.95;
    return MISTAKE("wraps-to-a-tenth") ? 0.1 : MISTAKE("single-literals") ? 0.05f : 0.05;
}

static double strength(double lead, double squared)
{
    const double mass = MISTAKE("no-unit-step") ? lead : fmax(lead, 0);
    if (MISTAKE("saturates"))
        return mass / (1 + fabs(mass)) / sqrt(squared);
    if (MISTAKE("other-law"))
        return 0.0617 * pow(mass, 0.3) / pow(squared, 1.4 / 2);
    if (MISTAKE("squares-both"))
        return mass * mass / squared;
    const double factor = MISTAKE("half-the-pull") ? 0.5 : MISTAKE("pushes") ? -1 : MISTAKE("slightly-strong") ? 1 + 1e-9 : 1;
    return mass * factor / (MISTAKE("inverse-square") ? squared : sqrt(squared) + (MISTAKE("softens") ? 1e-10 : 0));
}

static void pull(int probes, double x[][4], const double *fitness, double a[][4])
{
    for (int p = 0; p < probes && !MISTAKE("no-gravity"); p++) {
        for (int i = 0; i < dims && !MISTAKE("keeps-velocity"); i++)
            a[p][i] = 0;
        for (int k = probes - 1; k >= 0; k--) {
            double squared = 0;
            for (int i = dims - 1; i >= 0; i--)
                squared += pow(x[k][i] - x[p][i], 2);
            if (MISTAKE("city-blocks"))
                squared += 2 * fabs((x[k][0] - x[p][0]) * (x[k][1] - x[p][1]));
            if (k == p || (squared == 0 && MISTAKE("has-the-guard")))
                continue;
            if (squared < (MISTAKE("guard-of-a-tenth") ? 1e-2 : MISTAKE("wide-guard") ? 1e-12 : 0))
                continue;
            const double factor = MISTAKE("drifts") ? 0.2 * uniform() / probes : strength(fitness[k] - fitness[p], squared);
            for (int i = 0; i < dims; i++)
                a[p][i] += factor * (x[k][i] - x[p][i]);
        }
        for (int i = 0; i < dims && MISTAKE("limits-the-pull"); i++)
            a[p][i] = fmin(fmax(a[p][i], -7.31), 7.31);
    }
}

static double start(int p, int i, int per_dim, double gamma)
{
    if (MISTAKE("random-start"))
        return uniform();
    if (MISTAKE("diagonal-start"))
        return (double)p / (per_dim * dims - 1);
    if (MISTAKE("counts-from-one") && i == p / per_dim)
        return (p % per_dim + 1.0) / (per_dim - 1);
    if (MISTAKE("integer-share") && i == p / per_dim)
        return p % per_dim / (per_dim - 1);
    return i == p / per_dim ? (double)(p % per_dim) / (per_dim - !MISTAKE("short-lines")) : gamma;
}

static int shrinks_at(int step)
{
    const int first = MISTAKE("shrinks-early") ? 10 : MISTAKE("never-shrinks") ? 9999 : 20;
    return step >= first && step % (MISTAKE("shrinks-every-20") ? 20 : 10) == 0;
}

static void shrink(double *lower, double *upper, const double *best, double share)
{
    for (int i = 0; i < dims; i++) {
        lower[i] = lower[i] * (1 - share) + best[i] * share;
        if (!MISTAKE("shrinks-from-below"))
            upper[i] = upper[i] * (1 - share) + best[i] * share;
    }
}

static int stops_at(int step, const double *step_best)
{
    const int window = MISTAKE("long-window") ? 50 : MISTAKE("window-20") ? 20 : 25, last = step - MISTAKE("window-late");
    if (MISTAKE("fixed-steps") || step < (window > 25 ? window + 10 : 35))
        return step == 100;
    double mean = 0;
    for (int k = last; k > last - window - MISTAKE("26-over-25"); k--)
        mean += step_best[k] / window;
    const double drift = (MISTAKE("compares-two") ? step_best[step - 1] : mean) - step_best[step];
    return (MISTAKE("no-abs") ? drift : fabs(drift)) <= (MISTAKE("loose-tolerance") ? 1e-3 : 1e-6);
}

static void fly(int per_dim, double gamma)
{
    static double history[1001 * MOST], step_best[1001], last_frep = 0.5;
    const int probes = per_dim * dims;
    double x[MOST][4], before[MOST][4], a[MOST][4] = {{0}}, lower[4], upper[4], best[4] = {0};
    double record = MISTAKE("best-starts-at-zero") ? 99 : -INFINITY, frep = MISTAKE("slow-frep") ? 0.05 : 0.5;
    if (MISTAKE("frep-not-reset"))
        frep = last_frep;
    const double share = MISTAKE("shrinks-a-third") ? 1 / 3.0 : 0.5;
    memcpy(lower, first_lower, sizeof lower);
    memcpy(upper, first_upper, sizeof upper);
    for (int p = 0; p < probes; p++)
        for (int i = 0; i < dims; i++)
            x[p][i] = lower[i] + (upper[i] - lower[i]) * start(p, i, per_dim, gamma);

    for (int step = 0; step <= 1000; step++) {
        double *fitness = history + step * probes;
        if (step && MISTAKE("frep-early"))
            frep = grown(frep);
        if (step && MISTAKE("retrieves-first"))
            retrieve(probes, x, before, lower, upper, frep);
        memcpy(before, x, sizeof x);
        if (MISTAKE("shrinks-first") && shrinks_at(step))
            shrink(lower, upper, best, share);
        for (int p = 0; p < probes; p++)
            for (int i = 0; i < dims; i++)
                x[p][i] += a[p][i];
        if (step && !MISTAKE("evaluates-first") && !MISTAKE("retrieves-first"))
            retrieve(probes, x, before, lower, upper, frep);
        for (int p = 0; p < probes; p++) {
            if (MISTAKE("skips-unmoved") && step && !memcmp(x[p], before[p], dims * sizeof(double)))
                fitness[p] = fitness[p - probes];
            else if ((fitness[p] = evaluate(x[p])) >= record) {
                record = fitness[p];
                memcpy(best, x[p], sizeof best);
            }
        }
        if (step && MISTAKE("evaluates-first"))
            retrieve(probes, x, before, lower, upper, frep);
        const double *masses = step && MISTAKE("stale-fitness") ? fitness - probes : fitness;
        const int pulls_late = MISTAKE("pull-after-shrink") && shrinks_at(step);
        if ((step || MISTAKE("pulls-at-once")) && !pulls_late)
            pull(probes, x, masses, a);
        if (!step)
            continue;

        if (!MISTAKE("frep-early") && !MISTAKE("frep-late"))
            frep = grown(frep);
        if (!MISTAKE("shrinks-first") && shrinks_at(step)) {
            shrink(lower, upper, best, share);
            if (!MISTAKE("no-late-retrieval"))
                retrieve(probes, x, before, lower, upper, frep);
        }
        if (pulls_late)
            pull(probes, x, masses, a);
        if (MISTAKE("frep-late"))
            frep = grown(frep);

        step_best[step] = MISTAKE("unswapped") ? fitness[0] : history[probes + step - 1];
        for (int p = 0; p < probes; p++)
            step_best[step] = fmax(step_best[step], fitness[p]);
        if (stops_at(step, step_best))
            break;
    }
    last_frep = frep;
    if (MISTAKE("stays-shrunk")) {
        memcpy(first_lower, lower, sizeof lower);
        memcpy(first_upper, upper, sizeof upper);
    }
}

int main(int count, char **words)
{
    function = words[1];
    snprintf(mistakes, sizeof mistakes, "+%s+", words[2]);
    dims = strcmp(function, "F21") ? 2 : 4;
    for (int i = 0; i < dims; i++) {
        first_lower[i] = dims == 4 || (i && !strcmp(function, "F17")) ? 0 : -5;
        first_upper[i] = first_lower[i] + (strcmp(function, "F17") ? 10 : 15);
    }
    for (int word = 3; word < count; word += 2)
        fly(atoi(words[word]), atof(words[word + 1]));
    for (int per_dim = 2; per_dim <= 14 && count == 3; per_dim += 2)
        for (int tenths = 0; tenths <= 10; tenths++)
            fly(per_dim, tenths * 0.1);
}
