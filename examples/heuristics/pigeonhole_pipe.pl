#!/usr/bin/env perl
# The pigeonhole heuristic over a pipe: arete pigeonhole.lp --heuristic-program=./pigeonhole_pipe.pl
use strict;
use warnings;
use feature 'say';

$| = 1;    # the solver waits for each line

sub hear {
    my $line = <STDIN> // exit;
    chomp $line;
    return $line;
}

sub ask {
    say shift;
    return hear();
}

# The arguments of the predicate's facts, in term order.
sub members {
    my $predicate = shift;
    my $count     = ask("facts $predicate 1");
    return map { hear() =~ /\((.*)\)/ } 1 .. $count;
}

# The commands that answer a request for a choice.
sub plan {
    my @pigeons = members('pigeon');
    my @holes   = members('hole');
    return 'constraint' if @pigeons > @holes;
    my @diagonal = map { ask("atom in($pigeons[$_],$holes[$_])") } 0 .. $#pigeons;
    return ( map( { "choose $_" } @diagonal ), 'fallback 0' );
}

hear() eq 'arete 1' or die "this heuristic speaks version 1 of the protocol\n";
say 'arete 1';
my @commands;
while (1) {
    my $line = hear();
    if ( $line eq 'start' ) {
        @commands = plan();
        say 'done';
    }
    elsif ( $line eq 'choice' ) {
        say for @commands, 'done';
    }
}
