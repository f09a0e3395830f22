"""A sole's drawings understood: `loops` finds the outline, `outline` places it, `profiles` give
its heights, and `reading` puts the two together."""
