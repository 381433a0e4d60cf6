! The arguments of a call may tell the shape and length of its result, which must conform but are not constant.
module results
contains
  pure function ramp(n)
    integer, intent(in) :: n
    integer :: ramp(0:n - 1)
    ramp = n
  end function
  function flipped(a)
    integer :: a(:, :), flipped(size(a, 2), size(a, 1))
    flipped = transpose(a)
  end function
  function doubled(text)
    character(*) :: text
    character(2 * len(text)) :: doubled
    doubled = text // text
  end function
end module
subroutine s(n)
  use results
  integer :: a(3), wide(2, 3), tall(3, 2)
  integer, parameter :: count = size(ramp(2)) ! error: E0501
  integer, parameter :: length = len(doubled('a')) ! error: E0501
  a = ramp(3) + ramp(n)
  a = ramp(2) ! error: E0302
  tall = flipped(wide)
  wide = flipped(wide) ! error: E0302
  print *, [doubled('a'), 'bc']
  print *, [doubled('a'), doubled('bc')] ! error: E0307
  print *, pack(a, .true., [1, 2, 3])
  print *, pack(a, .true., [1, 2]) ! error: E0404
  print *, pack(a, [.true., .false., .true.], [1]) ! error: E0404
end subroutine
