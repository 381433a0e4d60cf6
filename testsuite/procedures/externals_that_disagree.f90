! Calls and interface bodies are held against the definition, or against each other if there is none.
! std: f2018
program callers
  interface
    subroutine described(x) ! error: E0310
    end subroutine
  end interface
  character(4), external :: word
  call maybe(1) ! error: E0310
  call give(1) ! error: E0310
  print *, word() ! error: E0310
  call unseen(1)
  call unseen(1.0) ! error: E0310
end program

subroutine described(i)
end subroutine

subroutine maybe(i)
  integer, optional :: i
end subroutine

subroutine give(i)
  integer, intent(out) :: i
end subroutine

character(5) function word()
  word = 'hello'
end function
