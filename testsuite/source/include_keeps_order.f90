! A name from an included file counts as declared where its INCLUDE line stands.
integer, parameter :: before = early ! error: E0208
include 'fixtures/defines_early.inc'
integer, parameter :: after = early
end
