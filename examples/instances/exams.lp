% generate.py exams 6 --seed=1
% For exams.lp: 6 exams, and halls for a quarter more.
exam(1,2,3).
exam(2,5,1).
exam(3,1,4).
exam(4,4,2).
exam(5,6,1).
exam(6,5,4).
slot(1..3). hall(1..3).
