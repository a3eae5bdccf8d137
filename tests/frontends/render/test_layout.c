#include "support/unit.h"

#include "render/layout.h"

#include <math.h>

static lcdsim_description *load(const char *name)
{
    lcdsim_description *module = lcdsim_description_load(name, NULL, NULL);
    assert_non_null(module);
    return module;
}

static void assert_inside(box inner, box outer)
{
    box shared = box_overlap(inner, outer);
    assert_memory_equal(&shared, &inner, sizeof inner);
}

/* Section 3 of its datasheet: a board of 80 x 36 mm, dots 0.6 x 0.7 mm apart, and characters 3.55 x 5.95 mm apart. */
TEST(the_bc1602a_has_the_sizes_of_its_drawing)
{
    lcdsim_description *module = load("bc1602a");
    module_layout layout = layout_at_pitch(module, 12); /* 20 pixels a millimetre */
    assert_in_range(layout.width, 1599, 1601);          /* each margin is rounded */
    assert_in_range(layout.height, 719, 721);
    box first = layout_dots_box(&layout, 0, 0, 1, 1);
    box next_character = layout_dots_box(&layout, 5, 8, 1, 1);
    assert_int_equal(first.width, 12);
    assert_int_equal(first.height, 14);
    assert_int_equal(next_character.x - first.x, 71);
    assert_int_equal(next_character.y - first.y, 119);
    assert_true(fabs(layout.across.gap - 1) < 1e-9);
    lcdsim_description_free(module);
}

static void check_dots_are_found(const module_layout *layout)
{
    for (int y = 0; y < layout->down.count; y++) {
        for (int x = 0; x < layout->across.count; x++) {
            box dot = layout_dots_box(layout, x, y, 1, 1);
            int found_x = -1;
            int found_y = -1;
            assert_true(layout_dot_at(layout, dot.x + dot.width - 1, dot.y + dot.height - 1, &found_x, &found_y));
            assert_true(found_x == x && found_y == y);
            assert_true(layout_dot_at(layout, dot.x, dot.y, &found_x, &found_y));
            assert_true(found_x == x && found_y == y);
        }
    }
    assert_false(layout_dot_at(layout, layout->dots.x - 1, layout->dots.y, &(int){0}, &(int){0}));
}

TEST(every_module_fits_the_room_and_each_dot_is_found_where_it_is_drawn)
{
    uint64_t seed = 4;
    for (size_t i = 0; lcdsim_catalogue_name(LCDSIM_MODULES, i); i++) {
        lcdsim_description *module = load(lcdsim_catalogue_name(LCDSIM_MODULES, i));
        for (int round = 0; round < 4; round++) {
            box room = {0, 0, 320 + (int)random_below(&seed, 2000), 120 + (int)random_below(&seed, 1200)};
            module_layout layout = layout_to_fit(module, room.width, room.height);
            assert_inside((box){0, 0, layout.width, layout.height}, room);
            assert_inside(layout.bezel, (box){0, 0, layout.width, layout.height});
            assert_inside(layout.view, layout.bezel);
            assert_inside(layout.dots, layout.view);
            check_dots_are_found(&layout);
        }
        lcdsim_description_free(module);
    }
}

/* At three pixels a dot, its board is 404 pixels high and its bezel 300. */
TEST(a_small_room_loses_the_board_and_the_bezel_before_the_dots_get_tiny)
{
    lcdsim_description *module = load("atm12864d");
    const struct {
        int height;
        module_extent extent;
        int pitch;
    } cases[] = {{410, WHOLE_BOARD, 3}, {310, BEZEL_ALONE, 3}, {250, GLASS_ALONE, 3}, {5, GLASS_ALONE, 1}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        module_layout layout = layout_to_fit(module, 1000, cases[i].height);
        assert_int_equal(layout.extent, cases[i].extent);
        assert_int_equal(layout.across.pitch, cases[i].pitch);
    }
    lcdsim_description_free(module);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_bc1602a_has_the_sizes_of_its_drawing),
        cmocka_unit_test(every_module_fits_the_room_and_each_dot_is_found_where_it_is_drawn),
        cmocka_unit_test(a_small_room_loses_the_board_and_the_bezel_before_the_dots_get_tiny),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
