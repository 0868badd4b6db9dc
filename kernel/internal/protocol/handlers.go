package protocol

import "unicode/utf8"

// No front end has a mode for SRL, so it borrows two. Pygments' GAP lexer
// knows every character of SRL, primes and @ included. CodeMirror's Julia mode would
// indent the line after an if or a let, which makes it a continuation; its
// Python mode does not, and marks nothing as an error.
var languageInfo = object{
	"name":            "srl",
	"version":         KernelVersion,
	"mimetype":        "text/x-srl",
	"file_extension":  ".srl",
	"pygments_lexer":  "gap",
	"codemirror_mode": "python",
}

func (k *Kernel) info(request, struct{}) object {
	return object{
		"status":                 "ok",
		"protocol_version":       Version,
		"implementation":         "srl",
		"implementation_version": KernelVersion,
		"language_info":          languageInfo,
		"banner":                 "SRL " + KernelVersion + ": the Simple Reduction Language, with derivatives. Try %help.",
		"help_links":             []object{},
		"debugger":               false,
		"supported_features":     []string{},
	}
}

func (k *Kernel) interruptByMessage(request, struct{}) object {
	k.Interrupt()
	return object{"status": "ok"}
}

type shutdownContent struct {
	Restart bool `json:"restart"`
}

// shutdown serves for a restart too: the client starts the new process.
func (k *Kernel) shutdown(r request, content shutdownContent) object {
	reply := object{"status": "ok", "restart": content.Restart}
	k.publish(r.Header, "shutdown_reply", reply)
	k.stop()
	return reply
}

type codeContent struct {
	Code   string `json:"code"`
	Cursor int    `json:"cursor_pos"`
}

// offset is the cursor in bytes. The protocol counts code points, but VS Code
// counts UTF-16 units, which may run past the end.
func (c codeContent) offset() int {
	count := 0
	for offset := range c.Code {
		if count >= c.Cursor {
			return offset
		}
		count++
	}
	return len(c.Code)
}

func (k *Kernel) complete(_ request, content codeContent) object {
	matches, start, end := k.session.Complete(content.Code, content.offset())
	start, end = utf8.RuneCountInString(content.Code[:start]), utf8.RuneCountInString(content.Code[:end])
	texts, types := []string{}, []object{}
	for _, match := range matches {
		texts = append(texts, match.Text)
		types = append(types, object{"start": start, "end": end, "text": match.Text, "type": match.Type})
	}
	return object{
		"status":       "ok",
		"matches":      texts,
		"cursor_start": start,
		"cursor_end":   end,
		"metadata":     object{"_jupyter_types_experimental": types},
	}
}

func (k *Kernel) inspect(_ request, content codeContent) object {
	bundle, found := k.session.Inspect(content.Code, content.offset())
	reply := object{"data": object{}, "metadata": object{}}
	if found {
		reply = mimeContent(bundle)
	}
	reply["status"], reply["found"] = "ok", found
	return reply
}

func (k *Kernel) isComplete(_ request, content codeContent) object {
	status, indent := k.session.IsComplete(content.Code)
	if status == "incomplete" {
		return object{"status": status, "indent": indent}
	}
	return object{"status": status}
}
