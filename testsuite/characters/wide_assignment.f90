! Kind 4 in assignment, substrings, arrays, structures and calls. Assignment converts between the kinds.
module wide
  implicit none
  integer, parameter :: u = selected_char_kind('iso_10646')
  character(kind=u), parameter :: euro = char(int(z'20ac'), u), clef = char(int(z'1d11e'), u)
  type entry
    integer(1) :: tag
    character(3, u) :: name = 'ab'
    character(:, u), allocatable :: text
  end type
  character(4, u) :: saved(2) = [character(4, u) :: 'x', euro // clef]
contains
  function framed(text)
    character(*, u), intent(in) :: text
    character(len(text) + 2, u) :: framed
    framed = clef // text // clef
  end function
  elemental integer function first_code(text)
    character(*, u), intent(in) :: text
    first_code = ichar(text(1:1))
  end function
  logical function takes_copy(text)
    character(2, u), value :: text
    text(1:1) = euro
    takes_copy = text == euro // u_'b'
  end function
end module

program p
  use wide
  implicit none
  character(5, u) :: s, list(3), overlaid, parts(2)*2
  character(:, u), allocatable :: grown, many(:)
  character(5) :: narrow, narrows(3)
  integer(4) :: codes(5)
  type(entry) :: e, f
  equivalence (overlaid, codes)
  data parts(1)(1:1), parts(1)(2:2), parts(2) /u_'a', 'b', euro/

  if (kind(s) /= 4 .or. storage_size(s) /= 160 .or. kind(new_line(s)) /= 4) stop 1
  s = 'ab' // char(200)
  if (any(transfer(s, codes) /= [97, 98, 200, 32, 32])) stop 2
  s(2:4) = euro // clef
  overlaid = s
  if (any(codes /= [97, 8364, 119070, 32, 32])) stop 3
  narrow = s
  if (narrow /= 'a??') stop 4
  s = s(2:) // s(1:1)
  if (s /= euro // clef // u_'  a') stop 5

  narrows = ['one  ', 'two  ', 'three']
  list = narrows
  list(2:3) = list(1:2)
  if (any(list /= [u_'one', u_'one', u_'two'])) stop 6
  list = eoshift(list, 1)
  if (list(3) /= u_'' .or. any(first_code(list) /= [111, 116, 32])) stop 7
  many = narrows(2:3)
  many = many(:)(1:2) // euro
  if (len(many) /= 3 .or. many(2) /= u_'th' // euro) stop 8
  where (many == u_'tw' // euro) many = 'z'
  if (many(1) /= u_'z') stop 9

  grown = trim(narrows(1))
  grown = framed(grown)
  if (len(grown) /= 5 .or. grown(5:5) /= clef .or. grown(2:4) /= u_'one') stop 10
  e%text = grown
  f = e
  if (f%name /= u_'ab' .or. f%text /= grown) stop 11
  f = entry(1, 'longer'(1:3), 'narrow')
  if (f%name /= u_'lon' .or. len(f%text) /= 6 .or. f%text /= u_'narrow') stop 12
  if (saved(1) /= u_'x' .or. saved(2)(2:2) /= clef .or. len_trim(saved(2)) /= 2) stop 13
  if (parts(1) /= u_'ab' .or. parts(2) /= euro) stop 14
  if (.not. takes_copy(parts(1)) .or. parts(1) /= u_'ab') stop 15
  deallocate (grown, many, e%text, f%text)
  print '(a)', 'ok'
end program
