/* Computes reference.gravity.gravity on gmpy2's numbers, calling the MPFR library that gmpy2 has loaded.
 * It needs neither's headers: the caller passes the functions' addresses, and makes every number. */

#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <string.h>

#include "../precision/c/module.h"

#define NEAREST 0

typedef void *real;
typedef int binary(real, real, real, int), unary(real, real, int), test(real), relation(real, real);

typedef struct { /* in the order of _FUNCTIONS in mpfr.py */
    binary *add, *subtract, *multiply, *divide;
    unary *root;
    test *sign, *is_zero, *is_finite, *is_nan;
    relation *equal;
    void (*set_zero)(real, int);
} library;

typedef struct {
    real advantage, distance, term, offsets[];
} scratch;

typedef struct {
    real *x;
    const char *repeats; /* whether each coordinate equals the one before, as many do after the symmetric start */
} point;

/* Where both points repeat a coordinate, the last term serves again. */
static void add_pull(const library *m, scratch *s, real *sum, point probe, point source, Py_ssize_t dims,
                     int is_ordinary, int skip_coincident)
{
    m->set_zero(s->distance, 1);
    for (Py_ssize_t i = 0; i < dims; i++) {
        if (!(probe.repeats[i] & source.repeats[i])) {
            m->subtract(s->offsets[i], source.x[i], probe.x[i], NEAREST);
            m->multiply(s->term, s->offsets[i], s->offsets[i], NEAREST); /* quicker than mpfr_sqr */
        }
        m->add(s->distance, s->distance, s->term, NEAREST);
    }
    m->root(s->distance, s->distance, NEAREST);
    if (skip_coincident && (m->is_zero(s->distance) || m->is_nan(s->distance)))
        return;
    if (m->sign(s->advantage) < 0) {
        m->set_zero(s->term, 1);
        m->multiply(s->advantage, s->advantage, s->term, NEAREST);
    }
    int adds_zero = 0;
    for (Py_ssize_t i = 0; i < dims; i++) {
        const int is_repeat = probe.repeats[i] & source.repeats[i];
        if (!is_repeat)
            adds_zero = is_ordinary && m->is_zero(s->offsets[i]);
        if (!is_repeat && !adds_zero) {
            m->multiply(s->term, s->offsets[i], s->advantage, NEAREST);
            m->divide(s->term, s->term, s->distance, NEAREST);
        }
        if (!adds_zero)
            m->add(sum[i], sum[i], s->term, NEAREST);
    }
}

static int force(const library *m, scratch *s, real *x, real *fitness, real *sums, char *repeats,
                 Py_ssize_t probes, Py_ssize_t dims, int skip_coincident)
{
    int all_finite = 1;
    for (Py_ssize_t n = 0; n < probes * dims; n++) {
        all_finite &= m->is_finite(x[n]) && m->is_finite(fitness[n / dims]);
        repeats[n] = n % dims && m->equal(x[n], x[n - 1]);
        m->set_zero(sums[n], 1);
    }
    for (Py_ssize_t p = 0; p < probes; p++) {
        for (Py_ssize_t k = 0; k < probes; k++) {
            if (k == p)
                continue;
            const point probe = {x + p * dims, repeats + p * dims}, source = {x + k * dims, repeats + k * dims};
            Py_ssize_t shared = 0;
            while (shared < dims && m->equal(probe.x[shared], source.x[shared]))
                shared++;
            /* A zero mass or offset provably adds zero only while all is finite and the distance is not zero. */
            const int is_ordinary = all_finite && shared < dims;
            m->subtract(s->advantage, fitness[k], fitness[p], NEAREST);
            if (!is_ordinary || m->sign(s->advantage) > 0)
                add_pull(m, s, sums + p * dims, probe, source, dims, is_ordinary, skip_coincident);
        }
        if (PyErr_CheckSignals())
            return 0;
    }
    return 1;
}

static PyObject *accelerate(PyObject *module, PyObject *args)
{
    PyObject *numbers, *type;
    Py_ssize_t probes, dims, table_size;
    const char *table;
    int skip_coincident;
    if (!PyArg_ParseTuple(args, "O!Onnpy#", &PyTuple_Type, &numbers, &type, &probes, &dims, &skip_coincident, &table,
                          &table_size))
        return NULL;
    const Py_ssize_t count = probes * dims, all = PyTuple_GET_SIZE(numbers);
    if (probes < 1 || dims < 1 || all != 2 * count + probes + 3 + dims || table_size != sizeof(library))
        return PyErr_Format(PyExc_ValueError, "need positions, fitnesses, then new numbers for the sums and for scratch");
    library m;
    memcpy(&m, table, sizeof m);

    real *x = PyMem_Malloc(all * sizeof(real) + count);
    if (!x)
        return PyErr_NoMemory();
    Py_ssize_t n = 0;
    for (; n < all && (PyObject *)Py_TYPE(PyTuple_GET_ITEM(numbers, n)) == type; n++)
        x[n] = PyTuple_GET_ITEM(numbers, n) + 1; /* gmpy2's C API puts the value right after the object's head */
    if (n < all)
        PyErr_Format(PyExc_TypeError, "every number must be an mpfr");
    real *fitness = x + count, *sums = fitness + probes;
    scratch *s = (scratch *)(sums + count);
    const int done = n == all && force(&m, s, x, fitness, sums, (char *)(x + all), probes, dims, skip_coincident);
    PyMem_Free(x);
    return done ? Py_NewRef(Py_None) : NULL;
}

static PyMethodDef methods[] = {
    {"accelerate", accelerate, METH_VARARGS, "accelerate(numbers, mpfr, probes, dimensions, skip_coincident, functions)"},
    {NULL, NULL, 0, NULL},
};

static struct PyModuleDef definition = {PyModuleDef_HEAD_INIT, "_mpfr_force", NULL, 0, methods};

PyMODINIT_FUNC PyInit__mpfr_force(void) { return create_module(&definition); }
