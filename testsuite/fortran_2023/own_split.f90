! Without --std, a program calls its own SPLIT and TOKENIZE, even with arguments that suit the intrinsics.
program own_split
  implicit none
  integer :: position
  position = 0
  call split('a,b', ',', position)
  call tokenize(position)
  if (position /= 43) stop 1
  print '(a)', 'ok'
end program

subroutine split(string, set, position)
  character(*) :: string, set
  integer :: position
  position = 38 + len(string) + len(set)
end subroutine

subroutine tokenize(position)
  integer :: position
  position = position + 1
end subroutine
