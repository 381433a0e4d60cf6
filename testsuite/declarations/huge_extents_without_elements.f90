! An array of no elements, or a broadcast subscript, may be huge at no cost.
program huge_extents_without_elements
  real :: empty(huge(1_8), 0), hollow(3, 0, 2_8**60), x, a(3), b(3)
  equivalence (empty(huge(1_8), 1), x) ! error: E0305
  data hollow(::2, :, :), a(1) /1.0/
  data b(spread(1, 1, 2_8**40)) /2*1.0/ ! error: E0305
  a(spread(1, 1, 2_8**40)) = 0 ! error: E0702
end program
