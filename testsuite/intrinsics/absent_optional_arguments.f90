! An optional dummy that is passed on to an intrinsic counts only when it is present.
program absent_optional_arguments
  implicit none
  integer :: grid(2, 3) = reshape([1, 6, 2, 5, 6, 4], [2, 3])
  call check(9, 'b', 4, [2, 1], 10, 24, [6, 1, 5, 2, 4, 6])
  call check(20, 'zoo', 6, [1, 3], 3, 21, [2, 5, 6, 4, 1, 6], 20_2, 'zoo', .true., 2, grid > 3, 3)
  print '(a)', 'ok'
contains
  subroutine check(greatest, word, position, place, rotated, total, shifted, third, text, back, dim, mask, size)
    integer, intent(in) :: greatest, position, place(2), rotated, total, shifted(6)
    character(*), intent(in) :: word
    integer(2), optional :: third
    character(*), optional :: text
    logical, optional :: back, mask(:, :)
    integer, optional :: dim, size
    if (max(grid(1, 1), 9, third) /= greatest) stop 1
    if (max('a', 'b', text) /= word .or. len(max('a', 'b', text)) /= len(word)) stop 2
    if (index('xyzabab', 'ab', back) /= position) stop 3
    if (any(maxloc(grid, back=back) /= place)) stop 4
    if (ishftc(grid(2, 2), 1, size) /= rotated) stop 5
    if (sum(grid, mask=mask) /= total) stop 6
    if (any([cshift(grid, 1, dim)] /= shifted)) stop 7
  end subroutine
end program
