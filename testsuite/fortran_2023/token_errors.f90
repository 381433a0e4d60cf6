! What the arguments of SPLIT and TOKENIZE may not be.
! std: f2023
subroutine token_errors(fixed_position, line)
  implicit none
  integer, intent(in) :: fixed_position
  character(*) :: line
  character(:), allocatable :: tokens(:), token, table(:, :)
  character(:), pointer :: pointed(:)
  character(8), allocatable :: eights(:)
  character(:, kind=4), allocatable :: wide(:)
  integer, allocatable :: first(:), last(:)
  integer :: position, positions(3)

  call split(line, ',', 0) ! error: E0702
  call split(line, ',', fixed_position) ! error: E0702
  call split(line, 4_',', position) ! error: E0403
  call split(line, ',', positions) ! error: E0404
  call split(line, ',') ! error: E0401
  call tokenize(line, ',', token) ! error: E0404
  call tokenize(line, ',', table) ! error: E0404
  call tokenize(line, ',', wide) ! error: E0403
  call tokenize(line, ',', pointed) ! error: E0408
  call tokenize(line, ',', eights) ! error: E0408
  call tokenize(line, ',', tokens, eights) ! error: E0408
  call tokenize(line, ',', first) ! error: E0401
  call tokenize(line, ',', first, positions) ! error: E0408
  call tokenize(line, ',', first, tokens) ! error: E0402
  call tokenize(line, ',', tokens, last=last) ! error: E0402
end subroutine
