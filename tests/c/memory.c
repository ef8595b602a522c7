/* The heap stays flat over 1000 descents, and over 200 threads that each do one. Needs glibc's mallinfo2(). */
#include "check.h"

#include <malloc.h>
#include <pthread.h>
#include <stdio.h>

static void *descend(void *unused) {
    /* 14a4 has a point of order 3, so its fields are small. */
    nd_selmer *selmer = selmer_of("[1,0,1,-1,0]", 3, NULL);
    nd_covering *covering;
    nd_value *info;

    STATUS(ND_INVALID_INPUT, nd_covering_new(selmer, "[1, x]", NULL, &covering), "x");
    OK(nd_covering_new(selmer, "[1]", NULL, &covering));
    OK(nd_covering_info(covering, &info));
    EQUAL(info, "c4", "25");
    nd_value_free(info);
    nd_covering_free(covering);
    nd_selmer_free(selmer);
    return unused;
}

static void on_this_thread(void) {
    descend(NULL);
}

static void on_a_new_thread(void) {
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, descend, NULL) == 0 && pthread_join(thread, NULL) == 0);
}

static long heap_in_use(void) {
    struct mallinfo2 heap = mallinfo2();
    return (long)(heap.uordblks + heap.hblkhd);
}

/* The bytes gained in `count` calls, after enough others to fill the caches. */
static long growth(void (*call)(void), int count) {
    long before, after;
    for (int i = 0; i < count / 10; i++) call();
    before = heap_in_use();
    for (int i = 0; i < count; i++) call();
    after = heap_in_use();
    printf("%d calls: %ld bytes in use before, %ld after\n", count, before, after);
    return after - before;
}

int main(void) {
    /* To lose the smallest block in each call would be to gain 32000 bytes. */
    CHECK(growth(on_this_thread, 1000) < 30000);
    CHECK(growth(on_a_new_thread, 200) < 30000);
    return 0;
}
