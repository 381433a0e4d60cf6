! With folding off and no work allowed, code generation still answers every inquiry.
! options: --no-fold --max-fold-work=1
program inquiries_without_folding
  implicit none
  real(kind=8) :: grid(2:6, 2)
  character(7) :: words(3)
  integer :: answers(9)
  answers(1) = kind(grid)
  answers(2) = digits(grid)
  answers(3) = size(grid + grid)
  answers(4) = len(words)
  answers(5) = storage_size(words)
  answers(6:7) = lbound(grid)
  answers(8:9) = ubound(grid(3:, :))
  if (any(answers /= [8, 53, 10, 7, 56, 2, 1, 4, 2])) stop 1
  print '(a)', 'ok'
end program
