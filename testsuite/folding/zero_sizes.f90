! Arrays of no elements and strings of no characters keep their type, length and other extents.
program p
  implicit none
  type pair
    character(3) :: name
  end type
  integer :: i
  integer, parameter :: none(5:4) = 0, flat(3, 0) = 1, three(3) = [1, 2, 3]
  character(4), parameter :: no_words(0) = 'x'
  character(0), parameter :: blanks(3) = ''
  type(pair), parameter :: no_pairs(0) = pair('a')
  logical, parameter :: holds(*) = [lbound(none) == 1, ubound(none) == 0, size(1 / none) == 0, &
    shape(transpose(flat)) == [0, 3], sum(flat, 2) == [0, 0, 0], size(sum(flat, 1)) == 0, &
    matmul(flat, transpose(flat)) == 0, dot_product(none, none) == 0, maxloc(flat) == 0, minloc(flat, 2) == 0, &
    maxval(none) < -huge(0), maxval(real(none)) == -huge(1.0), norm2(real(none)) == 0, findloc(none, 0) == 0, &
    size(cshift(none, 3)) == 0, size(eoshift(flat, 1, dim=2)) == 0, shape(spread(three, 1, -2)) == [0, 3], &
    pack(none, .true., three) == three, unpack(none, three < 0, three) == three, &
    reshape(none, [2], pad=[9]) == 9, size(three(3:2)) == 0, size(three(none)) == 0, &
    [none, 4, (i, i = 1, 0), flat] == [4], len(no_words // 'ab') == 6, len([no_words]) == 4, &
    len(pack(['abc'], .false.)) == 3, len(no_pairs%name) == 3, maxval(no_words) == repeat(char(0), 4), &
    size(blanks // blanks) == 3, blanks == ' ', len(repeat('', 9)) == 0, len(trim('  ')) == 0, &
    index('abc', '') == 1, index('abc', '', .true.) == 4, scan('', 'a') == 0, verify('a', '') == 1, &
    size(transfer('', three)) == 0, size(transfer(none, ['ab'])) == 0, size(bessel_jn(3, 2, 1.0)) == 0]
  if (.not. all(holds)) print *, holds
  if (.not. all(holds)) stop 99
  print '(a)', 'ok'
end program
