! The functions in degrees and half turns are exact at their special points, both folded and at run time.
! std: f2023
program angles_special_points
  use, intrinsic :: ieee_arithmetic, only: ieee_is_nan
  implicit none
  block
    integer, parameter :: k = 4
    include 'fixtures/angles.inc'
  end block
  block
    integer, parameter :: k = 8
    include 'fixtures/angles.inc'
  end block
  block
    integer, parameter :: k = selected_real_kind(18)
    include 'fixtures/angles.inc'
  end block
  block
    integer, parameter :: k = 16
    include 'fixtures/angles.inc'
  end block
  print '(a)', 'ok'
end program
