// Turns signals into something that the rest of the command can ask about.
#pragma once

namespace arete::command {

// From now on a closed pipe or a file size limit is a failed write.
void catch_write_signals();
// From now on the signals with which users, terminals and clusters end a run are only noted.
void catch_stop_signals();
bool asked_to_stop();

}  // namespace arete::command
