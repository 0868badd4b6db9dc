package protocol

import (
	"context"
	"maps"
	"slices"
	"strings"
	"time"

	"example.com/srl/display"
	"example.com/srl/kernel/cell"
)

// After an error the kernel waits until no request has come for settleTime,
// but no more than settleRounds times.
const (
	settleTime   = 25 * time.Millisecond
	settleRounds = 40
)

type executeContent struct {
	Code            string            `json:"code"`
	Silent          bool              `json:"silent"`
	StoreHistory    *bool             `json:"store_history"`
	StopOnError     *bool             `json:"stop_on_error"`
	UserExpressions map[string]string `json:"user_expressions"`
}

func trueByDefault(flag *bool) bool { return flag == nil || *flag }

func (k *Kernel) execute(r request, content executeContent) object {
	if r.aborted {
		return object{"status": "aborted"}
	}
	stored := !content.Silent && trueByDefault(content.StoreHistory)
	if stored {
		k.history.add(content.Code)
	}
	count := k.history.count

	var err error
	if content.Silent {
		err = k.run(r.ctx, content.Code, &lastResult{})
	} else {
		k.publish(r.Header, "execute_input", object{"code": content.Code, "execution_count": count})
		out := newCellOutput(r.ctx, func(msgType string, content object) { k.publish(r.Header, msgType, content) })
		panels := panelOutput{cellOutput: out, k: k, request: r, cell: k.beginCell(r, content.Code)}
		stopProgress := out.showProgress(k.session.Progress)
		err = k.run(r.ctx, content.Code, panels)
		stopProgress()
		result, ok := out.finish(count, err == nil)
		if ok && stored {
			k.history.setOutput(result)
		}
	}
	if err == nil {
		return object{
			"status":           "ok",
			"execution_count":  count,
			"payload":          payload(content.Code),
			"user_expressions": k.evaluate(r.ctx, content.UserExpressions),
		}
	}

	if !content.Silent {
		if trueByDefault(content.StopOnError) {
			k.abortWaiting(r.ctx)
		}
		k.publish(r.Header, "error", errorContent(err))
	}
	reply := errorReply(err)
	reply["execution_count"] = count
	return reply
}

// payload asks a console to leave, if the cell says so. A notebook ignores it.
func payload(code string) []object {
	if word := strings.TrimSpace(code); word == "exit" || word == "quit" {
		return []object{{"source": "ask_exit", "keepkernel": false}}
	}
	return []object{}
}

func (k *Kernel) run(ctx context.Context, code string, out cell.Output) error {
	return recovering(func() error { return k.session.Run(ctx, "", code, out) })
}

// abortWaiting marks the requests that were sent before the error could be
// seen. A cell can fail sooner than "Run All" sends the next one, so it first
// lets those arrive.
func (k *Kernel) abortWaiting(ctx context.Context) {
	for range settleRounds {
		before := len(k.shell.waiting)
		sleep(ctx, settleTime)
		if len(k.shell.waiting) == before {
			break
		}
	}
	k.aborting = len(k.shell.waiting)
}

func (k *Kernel) evaluate(ctx context.Context, expressions map[string]string) object {
	results := object{}
	for _, name := range slices.Sorted(maps.Keys(expressions)) {
		var last lastResult
		if err := k.run(ctx, expressions[name], &last); err != nil {
			results[name] = errorReply(err)
			continue
		}
		result := mimeContent(last.bundle)
		result["status"] = "ok"
		results[name] = result
	}
	return results
}

// lastResult is the output of code that is run out of sight.
type lastResult struct{ bundle display.Bundle }

func (l *lastResult) Result(bundle display.Bundle) { l.bundle = bundle }
func (*lastResult) Print(string)                   {}
func (*lastResult) Note(string)                    {}

func sleep(ctx context.Context, duration time.Duration) {
	select {
	case <-time.After(duration):
	case <-ctx.Done():
	}
}
