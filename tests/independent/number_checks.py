"""A test case that compares complex numbers, and notices when it has compared little but zeros."""

import json
import unittest


class NumberCase(unittest.TestCase):
    def setUp(self):
        self.sizes = []

    def tearDown(self):
        self.assertGreaterEqual(2 * sum(size > 1e-9 for size in self.sizes), len(self.sizes), "mostly zeros")

    def assert_close(self, got, expected, *context, tolerance=1e-8, floor=1e-9):
        self.sizes.append(abs(expected))
        if not abs(got - expected) <= tolerance * abs(expected) + floor:
            self.fail(f"got {got}, expected {expected}: {json.dumps(context)}")
