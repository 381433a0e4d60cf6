! TRANSFER without SIZE takes its extent from the source, and that must match the variable assigned.
! std: f2018
program transfer_size_is_not_mold_size
  implicit none
  character(len=5) :: word
  character(len=1) :: letters(6)
  word = 'delta'
  letters = ' '
  letters = transfer(word, letters) ! error: E0302
  print *, letters
end program
