! Kind 4 is ordered and searched by whole characters, folded or not. By its bytes, 256 would come before 1.
program p
  implicit none
  character(kind=4), parameter :: low = char(1, 4), high = char(256, 4), zero = char(0, 4)
  character(2, 4), parameter :: values(3) = [high // low, low // high, 4_'z' // zero]
  ! The bytes of `low` stand across these two characters.
  character(2, 4), parameter :: straddling = high // zero
  logical, parameter :: folded(*) = [low < high, high > 4_'z', low // low < low, high // high > high, &
    max(low, high) == high, maxval(values) == values(1), minloc(values, 1) == 2, &
    findloc(values, 4_'z' // zero, 1) == 3, index(straddling, low) == 0, &
    index(straddling, low, back=.true.) == 0, scan(straddling, low) == 0, &
    adjustl(4_'  ' // high) == high]
  character(kind=4) :: a, b
  character(2, 4) :: v(3), s
  a = low
  b = high
  v = values
  s = straddling
  if (.not. all(folded)) stop 1
  if (.not. all([a < b, b > 4_'z', a // a < a, b // b > b, max(a, b) == b, maxval(v) == v(1), minloc(v, 1) == 2, &
    findloc(v, 4_'z' // zero, 1) == 3, index(s, a) == 0, index(s, a, back=.true.) == 0, scan(s, a) == 0, &
    adjustl(4_'  ' // b) == b])) stop 2
  if (group(a) /= 1 .or. group(4_'m') /= 2 .or. group(b) /= 3) stop 3
  print '(a)', 'ok'
contains
  integer function group(letter)
    character(kind=4), intent(in) :: letter
    select case (letter)
    case (:4_'0')
      group = 1
    case (4_'a':4_'z')
      group = 2
    case (high:)
      group = 3
    case default
      group = 0
    end select
  end function
end program
