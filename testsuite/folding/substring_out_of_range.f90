! Both ends of a nonempty substring must lie within the string.
! std: f2018
program p
  implicit none
  character(len=4), parameter :: word = 'moss'
  character(len=3), parameter :: tail = word(3:5) ! error: E0605
end program
