! Each operation rounds by the mode of its moment, though its operands are known and never change.
module plain
contains
  ! It knows nothing of the IEEE modules, yet two calls of it must not become one.
  pure real function ratio(a, b)
    real, intent(in) :: a, b
    ratio = a/b
  end function
end module

program main
  use, intrinsic :: ieee_arithmetic
  use plain
  implicit none
  type(ieee_round_type), parameter :: modes(4) = [ieee_down, ieee_up, ieee_to_zero, ieee_nearest]
  type(ieee_round_type) :: mode
  real :: one, three, third(4), negative(4), literal(4), called(4), root(4), narrowed(4), converted(4), whole(4)
  real :: many(100), sums(4)
  real(16) :: wide(4)
  double precision :: tenth
  integer :: i, odd
  one = 1
  three = 3
  tenth = 0.1d0
  odd = 2**24 + 1
  do i = 1, 4
    call ieee_set_rounding_mode(modes(i))
    call ieee_get_rounding_mode(mode)
    if (mode /= modes(i)) stop 1
    third(i) = one/three
    negative(i) = (-one)/three
    literal(i) = 1./3.
    called(i) = ratio(one, three)
    root(i) = sqrt(three)
    narrowed(i) = real(tenth)
    converted(i) = odd
    whole(i) = ieee_rint(2.5*one)
    wide(i) = real(one, 16)/3
    many = one
    many = many/three
    sums(i) = many(100)
  end do
  ! 1/3 is 0.0101...b, and its 25th significant bit is 1, so the nearest REAL is the one above.
  if (third(2) /= nearest(third(1), 1.) .or. third(3) /= third(1) .or. third(4) /= third(2)) stop 2
  if (any(negative /= -[third(2), third(1), third(1), third(2)])) stop 3
  if (any(literal /= third) .or. any(called /= third) .or. any(sums /= third)) stop 4
  if (root(2) /= nearest(root(1), 1.)) stop 5
  if (.not. (narrowed(1) < tenth .and. tenth < narrowed(2))) stop 6
  if (any(converted /= [2**24, 2**24 + 2, 2**24, 2**24])) stop 7
  if (any(whole /= [2, 3, 2, 2])) stop 8
  if (wide(2) /= nearest(wide(1), 1.)) stop 9
  call ieee_set_rounding_mode(ieee_up, radix=10)
  call ieee_get_rounding_mode(mode, radix=2)
  if (mode /= ieee_nearest) stop 10
  print '(a)', 'ok'
end program
