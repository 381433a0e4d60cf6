! NULL() is no object, so nothing can be selected from it.
program null_has_no_parts
  real, pointer :: p(:)
  print *, null()(1) ! error: E0313
  print *, null()%x ! error: E0313
  print *, null()%kind ! error: E0313
  print *, null(p)(1) ! error: E0313
end program
