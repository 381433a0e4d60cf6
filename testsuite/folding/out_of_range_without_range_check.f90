! OUT_OF_RANGE still tells the truth when an overflow would wrap around.
! options: -fno-range-check
program out_of_range_without_range_check
  logical, parameter :: answers(3) = [out_of_range(300, 1_1), out_of_range(1d300, 1.0), out_of_range(127, 1_1)]
  if (any(answers .neqv. [.true., .true., .false.])) stop 1
  print '(a)', 'ok'
end program
