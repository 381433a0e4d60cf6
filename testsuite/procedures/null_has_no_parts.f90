! NULL() is no object, so nothing can be selected from it.
program null_has_no_parts
  real, pointer :: p(:)
  print *, null()(1) ! error
  print *, null()%x ! error
  print *, null()%kind ! error
  print *, null(p)(1) ! error
end program
